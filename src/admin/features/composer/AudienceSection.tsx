import { AUDIENCE_TYPES } from '../../../core/vocabulary.ts'
import { usePanel } from '../../api/index.ts'
import { Card, Choice, Lines, Switch, Tick, Ticks, useText } from '../../ui/index.ts'
import { type Catalogue, entryFor } from './catalogue.ts'
import type { DraftProps } from './draft.ts'
import { NodePicker } from './NodePicker.tsx'
import type { Reach } from './queries.ts'
import { ReachSummary } from './ReachSummary.tsx'

const PERIODS = ['all', '7', '30', '90', '365']

type Props = DraftProps & { catalogue: Catalogue; reach: Reach }

export function AudienceSection({ draft, change, catalogue, reach }: Props) {
  const text = useText()
  const { parts } = usePanel()
  return (
    <Card title={text('composeAudience')}>
      <Switch
        label={text('composeSendTo')}
        values={AUDIENCE_TYPES.filter((type) => type !== 'readers' || parts.documents)}
        labelOf={(type) => text(`composeAudience_${type}`)}
        value={draft.audienceType}
        onChange={(audienceType) => change({ audienceType })}
      />
      {draft.audienceType === 'specific' && (
        <Lines
          label={text('composePeople')}
          description={text('composePeopleHint')}
          required
          rows={3}
          value={draft.specificUsers}
          onChange={(specificUsers) => change({ specificUsers })}
        />
      )}
      {draft.audienceType === 'segmented' && (
        <Ticks
          label={text('composeSegments')}
          options={catalogue.segments}
          value={draft.userSegments}
          onChange={(userSegments) => change({ userSegments })}
        />
      )}
      {draft.audienceType === 'readers' && (
        <NodePicker node={draft.node} onChange={(node) => change({ node })} />
      )}
      <Choice
        label={text('composeJoined')}
        values={PERIODS}
        labelOf={(days) =>
          days === 'all' ? text('composeJoinedAnyTime') : text('composeJoinedWithin', { days })
        }
        value={draft.registrationPeriod}
        onChange={(registrationPeriod) => change({ registrationPeriod })}
      />
      {entryFor(catalogue.categories, draft.category)?.essential && (
        <Tick
          label={text('composeIncludeOptedOut')}
          value={!draft.excludeUnsubscribed}
          onChange={(isIncluded) => change({ excludeUnsubscribed: !isIncluded })}
        />
      )}
      <ReachSummary reach={reach} />
    </Card>
  )
}
