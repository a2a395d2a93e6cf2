import type { CampaignAnalytics } from '../../../core/campaigns.ts'
import type { Id } from '../../../core/types.ts'
import { Card, Table, useText } from '../../ui/index.ts'
import { MissedRecipients } from './MissedRecipients.tsx'

export function Undelivered({ id, analytics }: { id: Id; analytics: CampaignAnalytics }) {
  const text = useText()
  const missed = analytics.failed + analytics.skipped
  return (
    <Card title={text('campaignUndelivered')}>
      <Table
        columns={['campaignReason', 'campaignStatus', 'campaignMessages']}
        rows={analytics.byReason.map(({ status, reason, count }) => ({
          key: `${status} ${reason}`,
          cells: [reason, text(`deliveryStatus_${status}`), count],
        }))}
      />
      {missed > 0 && (
        <>
          <h3>{text('campaignWhoMissed')}</h3>
          <MissedRecipients campaign={id} count={missed} />
        </>
      )}
    </Card>
  )
}
