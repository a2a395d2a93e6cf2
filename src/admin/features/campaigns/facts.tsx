import type { CampaignSummary } from '../../../core/campaigns.ts'
import type { CampaignStatus } from '../../../core/vocabulary.ts'
import { useFormats } from '../../ui/useFormats.ts'
import { useText } from '../../ui/useText.ts'

/** Leaves the content and the list of recipients, which can be large, on the server. */
export const SUMMARY_FIELDS = Object.fromEntries(
  (
    [
      'title',
      'status',
      'statusReason',
      'channels',
      'enableTracking',
      'estimatedReach',
      'warnings',
      'scheduledAt',
      'startedAt',
      'updatedAt',
    ] satisfies (keyof CampaignSummary)[]
  ).map((name) => [`select[${name}]`, true]),
)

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
