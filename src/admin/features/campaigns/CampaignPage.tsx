import { Hint, Pending, Placeholder, Problem, useText, Warnings } from '../../ui/index.ts'
import { useChannelLabel } from '../inbox/index.ts'
import { AbResults } from './AbResults.tsx'
import { CampaignHeading } from './CampaignHeading.tsx'
import { Charts } from './Charts.tsx'
import { Controls } from './Controls.tsx'
import { CampaignTime, StatusMark } from './facts.tsx'
import { Progress } from './Progress.tsx'
import { useCampaign } from './queries.ts'
import { Undelivered } from './Undelivered.tsx'

export function CampaignPage({ id }: { id: string }) {
  const text = useText()
  const channelLabel = useChannelLabel()
  const query = useCampaign(id)
  const { data, error } = query

  if (!data) {
    return (
      <>
        <CampaignHeading title={text('composeBasics')} />
        <Pending query={query} />
      </>
    )
  }

  const { analytics, campaign } = data
  const reach = campaign.estimatedReach
  return (
    <>
      <CampaignHeading title={campaign.title ?? text('campaignUntitled')}>
        <Controls id={id} analytics={analytics} />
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
