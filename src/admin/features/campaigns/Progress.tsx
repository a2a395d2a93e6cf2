import type { CampaignCounts } from '../../../core/campaigns.ts'
import { Card, Counts, Hint, ProgressBar, useText } from '../../ui/index.ts'

const COUNTS = ['sent', 'queued', 'failed', 'skipped'] as const

export function Progress({ counts }: { counts: CampaignCounts }) {
  const text = useText()
  const done = counts.sent + counts.failed + counts.skipped
  const total = done + counts.queued
  return (
    <Card title={text('campaignProgress')}>
      <ProgressBar label={text('campaignProgress')} done={done} total={total} />
      <Hint>{text('campaignProgressOf', { done, total })}</Hint>
      <Counts
        counts={COUNTS.map((name) => ({
          label: text(`campaignCount_${name}`),
          count: counts[name],
        }))}
      />
    </Card>
  )
}
