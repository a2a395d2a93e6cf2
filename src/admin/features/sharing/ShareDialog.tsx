import { useQuery } from '@tanstack/react-query'
import { useEffect, useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { Dialog, DialogControls, Pending, Tabs, useText } from '../../ui/index.ts'
import { useDirectory } from '../directory/index.ts'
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

export function ShareDialog({ node: { id, name }, close }: { node: NodeDoc; close: () => void }) {
  const api = useAccessApi()
  const directory = useDirectory()
  const text = useText()
  const [section, setSection] = useState<keyof typeof SECTIONS>('people')
  const query = useQuery({
    queryKey: ['sharing', id],
    queryFn: () => loadSharing(api, directory, id),
  })
  const { data } = query

  useEffect(() => {
    if (data === null) close()
  }, [close, data])

  const Section = SECTIONS[section]
  return (
    <Dialog title={text('shareTitle', { name })} isWide onClose={close}>
      <div className="chancery-dialog__stack">
        <Tabs
          label={text('shareSections')}
          values={SECTION_NAMES}
          labelOf={(each) => text(`shareSection_${each}`)}
          value={section}
          onChange={setSection}
        >
          {data ? <Section sharing={data} /> : <Pending query={query} />}
        </Tabs>
        <DialogControls close={close} />
      </div>
    </Dialog>
  )
}
