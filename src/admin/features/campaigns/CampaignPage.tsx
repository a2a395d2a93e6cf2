import { useCallback } from 'react'

import type { CampaignAnalytics, CampaignSummary } from '../../../core/campaigns.ts'
import { CampaignHeading } from './CampaignHeading.tsx'
import { useCampaignApi } from './queries.ts'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { Hint, Problem, Warnings } from '../../ui/Remarks.tsx'
import { useChannelLabel } from '../inbox/useChannelLabel.ts'
import { usePolled } from '../../ui/usePolled.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'
import { AbResults } from './AbResults.tsx'
import { Charts } from './Charts.tsx'
import { Controls } from './Controls.tsx'
import { CampaignTime, StatusMark, SUMMARY_FIELDS } from './facts.tsx'
import { Progress } from './Progress.tsx'
import { Undelivered } from './Undelivered.tsx'

export function CampaignPage({ id }: { id: string }) {
  const text = useText()
  const channelLabel = useChannelLabel()
  const { collection, get } = useRest()
  const { read } = useCampaignApi()
  const { data, error, reload } = usePolled(
    useCallback(async () => {
      const analytics = await read<CampaignAnalytics>(id, 'analytics')
      const campaign = await get<CampaignSummary>(collection('campaigns', [id], SUMMARY_FIELDS))
      return { analytics, campaign }
    }, [collection, get, id, read]),
    ({ analytics }) => analytics.status === 'sending',
  )

  if (!data) {
    return (
      <>
        <CampaignHeading title={text('composeBasics')} />
        <Pending error={error} reload={reload} />
      </>
    )
  }

  const { analytics, campaign } = data
  const reach = campaign.estimatedReach
  return (
    <>
      <CampaignHeading title={campaign.title ?? text('campaignUntitled')}>
        <Controls id={id} analytics={analytics} onChanged={reload} />
      </CampaignHeading>
      <div className="chancery-row chancery-campaign-facts">
        <span role="status" aria-label={text('campaignStatus')}>
          <StatusMark status={analytics.status} />
        </span>
        <span>
          <CampaignTime campaign={campaign} />
        </span>
        {reach !== null && <span>{text('campaignRecipientCount', { count: reach })}</span>}
        <span>{campaign.channels?.map(channelLabel).join(', ')}</span>
      </div>
      <Problem message={error?.message} />
      <Problem message={analytics.statusReason} />
      {analytics.statusReason && analytics.status === 'sending' && (
        <Hint>{text('campaignGoesOn')}</Hint>
      )}
      <Warnings warnings={campaign.warnings ?? []} />
      {campaign.startedAt ? (
        <>
          <Progress counts={analytics} />
          <Charts analytics={analytics} isTracked={campaign.enableTracking === true} />
          {analytics.byVariant.length > 1 && <AbResults variants={analytics.byVariant} />}
          {analytics.byReason.length > 0 && <Undelivered id={id} analytics={analytics} />}
        </>
      ) : (
        <Placeholder message={text('campaignNotStarted')} />
      )}
    </>
  )
}
