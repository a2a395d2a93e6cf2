import { useCallback, useEffect, useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { DialogControls } from '../../ui/DialogControls.tsx'
import { useDirectory } from '../directory/useDirectory.ts'
import { Pending } from '../../ui/Pending.tsx'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'
import { TabStrip } from '../../ui/Tabs.tsx'
import { announceAccessChange } from './accessChanges.ts'
import { CheckSection } from './CheckSection.tsx'
import { GeneralSection } from './GeneralSection.tsx'
import { LinksSection } from './LinksSection.tsx'
import { loadSharing } from './loadSharing.ts'
import { PeopleSection } from './PeopleSection.tsx'
import { useAccessApi } from './queries.ts'

const SECTION_NAMES = ['people', 'general', 'links', 'check'] as const
const SECTIONS = {
  people: PeopleSection,
  general: GeneralSection,
  links: LinksSection,
  check: CheckSection,
}

type Props = { node: Id; onChanged: () => void; close: () => void }

/** The contents of the sharing dialog. */
export function SharePanel({ node, onChanged, close }: Props) {
  const api = useAccessApi()
  const directory = useDirectory()
  const text = useText()
  const [section, setSection] = useState<keyof typeof SECTIONS>('people')
  const { data, error, reload } = useLoaded(
    useCallback(() => loadSharing(api, directory, node), [api, directory, node]),
  )

  useEffect(() => {
    if (data === null) close()
  }, [close, data])

  function followChange() {
    reload()
    announceAccessChange()
    onChanged()
  }

  const Section = SECTIONS[section]
  return (
    <div className="chancery-dialog__stack">
      <TabStrip
        label={text('shareSections')}
        tabs={SECTION_NAMES}
        labelOf={(each) => text(`shareSection_${each}`)}
        current={section}
        onChange={setSection}
      />
      {data ? (
        <Section sharing={data} onChanged={followChange} />
      ) : (
        <Pending error={error} reload={reload} />
      )}
      <DialogControls close={close} />
    </div>
  )
}
