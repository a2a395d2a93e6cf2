import './ComposeScreen.css'

import { useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { useText } from '../../ui/index.ts'
import { CampaignHeading } from '../campaigns/index.ts'
import { AudienceSection } from './AudienceSection.tsx'
import { BasicsSection } from './BasicsSection.tsx'
import type { Catalogue } from './catalogue.ts'
import { ComposerActions } from './ComposerActions.tsx'
import { ContentSection } from './ContentSection.tsx'
import { type Draft, draftFrom, type StoredDraft } from './draft.ts'
import { MeasureSection } from './MeasureSection.tsx'
import type { ChangeMessage } from './MessageFields.tsx'
import { PreviewSection } from './PreviewSection.tsx'
import { useReach } from './queries.ts'
import { ScheduleSection } from './ScheduleSection.tsx'

type Props = {
  stored: StoredDraft
  draftId: Id | undefined
  catalogue: Catalogue
  onCreated: (id: Id) => void
}

export function Composer({ stored, draftId, catalogue, onCreated }: Props) {
  const text = useText()
  const [draft, setDraft] = useState(() => draftFrom(stored))
  const reach = useReach(draft)
  const change = (changes: Partial<Draft>) => setDraft((last) => ({ ...last, ...changes }))
  const changeMessage: ChangeMessage = (variant, changes) =>
    setDraft((last) => ({ ...last, [variant]: { ...last[variant], ...changes } }))

  return (
    <>
      <CampaignHeading title={text('compose')} />
      <div className="chancery-compose">
        <div className="chancery-compose__form">
          <BasicsSection {...{ draft, change, catalogue }} />
          <AudienceSection {...{ draft, change, catalogue, reach }} />
          <ContentSection {...{ draft, change, catalogue, changeMessage }} />
          <MeasureSection {...{ draft, change, changeMessage }} />
          <ScheduleSection {...{ draft, change }} />
        </div>
        <div className="chancery-compose__preview">
          <PreviewSection {...{ draft, catalogue }} recipients={reach.data?.users ?? []} />
        </div>
      </div>
      <div className="chancery-row chancery-compose__actions">
        <ComposerActions {...{ draft, draftId, catalogue, onCreated }} />
      </div>
    </>
  )
}
