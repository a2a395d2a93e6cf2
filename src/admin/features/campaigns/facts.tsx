import type { CampaignSummary } from '../../../core/campaigns.ts'
import type { CampaignStatus } from '../../../core/vocabulary.ts'
import { useFormats, useText } from '../../ui/index.ts'

export function StatusMark({ status }: { status: CampaignStatus }) {
  const text = useText()
  return (
    <span className={`chancery-campaign-status chancery-campaign-status--${status}`}>
      {text(`campaignStatus_${status}`)}
    </span>
  )
}

export function CampaignTime({ campaign }: { campaign: CampaignSummary }) {
  const { status, startedAt, scheduledAt, updatedAt } = campaign
  const text = useText()
  const { time } = useFormats()
  if (startedAt) return text('campaignStarted', { time: time(startedAt) })
  if (status === 'scheduled' && scheduledAt)
    return text('campaignStarts', { time: time(scheduledAt) })
  return text('campaignEdited', { time: time(updatedAt) })
}
