import { PRIORITIES } from '../../../core/vocabulary.ts'
import { Card, Choice, Line, Lookup, Ticks, useText } from '../../ui/index.ts'
import { useChannelLabel } from '../inbox/index.ts'
import { type Catalogue, entryFor } from './catalogue.ts'
import type { DraftProps } from './draft.ts'
import { UnsetChannels } from './UnsetChannels.tsx'

export function BasicsSection({ draft, change, catalogue }: DraftProps & { catalogue: Catalogue }) {
  const text = useText()
  const channelLabel = useChannelLabel()
  const category = entryFor(catalogue.categories, draft.category)
  return (
    <Card title={text('composeBasics')}>
      <Line
        label={text('composeTitle')}
        description={text('composeTitleHint')}
        required
        value={draft.title}
        onChange={(title) => change({ title })}
      />
      <div className="chancery-compose__pair">
        <Lookup
          label={text('composeCategory')}
          hint={category?.description ?? undefined}
          required
          options={catalogue.categories}
          value={category}
          onChange={({ value }) => change({ category: value, excludeUnsubscribed: true })}
        />
        <Choice
          label={text('composePriority')}
          values={PRIORITIES}
          labelOf={(priority) => text(`composePriority_${priority}`)}
          value={draft.priority}
          onChange={(priority) => change({ priority })}
        />
      </div>
      <Ticks
        label={text('composeChannels')}
        options={catalogue.channels.map(({ name }) => ({ value: name, label: channelLabel(name) }))}
        value={draft.channels}
        onChange={(channels) => change({ channels })}
      />
      <UnsetChannels chosen={draft.channels} catalogue={catalogue} />
    </Card>
  )
}
