import type { CampaignCounts } from '../../core/campaigns.ts'
import { Card } from '../Card/index.tsx'
import { Hint } from '../Notes/index.tsx'
import { useText } from '../shared/useText.ts'

export function Progress({ counts }: { counts: CampaignCounts }) {
  const text = useText()
  const done = counts.sent + counts.failed + counts.skipped
  const total = done + counts.queued
  return (
    <Card title={text('campaignProgress')}>
      <progress
        className="chancery-campaign-progress"
        aria-label={text('campaignProgress')}
        value={done}
        max={total}
      />
      <Hint>{text('campaignProgressOf', { done, total })}</Hint>
      <dl className="chancery-campaign-counts">
        {(['sent', 'queued', 'failed', 'skipped'] as const).map((name) => (
          <div key={name}>
            <dt>{text(`campaignCount_${name}`)}</dt>
            <dd>{counts[name]}</dd>
          </div>
        ))}
      </dl>
    </Card>
  )
}
