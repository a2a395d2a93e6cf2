import type { CampaignSummary } from '../../../core/campaigns.ts'
import type { CampaignStatus } from '../../../core/vocabulary.ts'
import { Mark, type Tone, useFormats, useText } from '../../ui/index.ts'

const TONES: Partial<Record<CampaignStatus, Tone>> = {
  sent: 'green',
  scheduled: 'blue',
  sending: 'blue',
  failed: 'red',
}

export const StatusMark = ({ status }: { status: CampaignStatus }) => (
  <Mark tone={TONES[status]}>{useText()(`campaignStatus_${status}`)}</Mark>
)

export function CampaignTime({ campaign }: { campaign: CampaignSummary }) {
  const { status, startedAt, scheduledAt, updatedAt } = campaign
  const text = useText()
  const { time } = useFormats()
  if (startedAt) return text('campaignStarted', { time: time(startedAt) })
  if (status === 'scheduled' && scheduledAt)
    return text('campaignStarts', { time: time(scheduledAt) })
  return text('campaignEdited', { time: time(updatedAt) })
}
