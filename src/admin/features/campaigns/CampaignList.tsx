import type { CampaignSummary } from '../../../core/campaigns.ts'
import { CAMPAIGN_STATUSES, type CampaignStatus } from '../../../core/vocabulary.ts'
import { useLinks } from '../../api/index.ts'
import {
  Button,
  Heading,
  Hint,
  Link,
  Pager,
  Switch,
  Table,
  useAddress,
  useText,
  WhenListed,
} from '../../ui/index.ts'
import { useChannelLabel } from '../inbox/index.ts'
import { CampaignTime, StatusMark } from './facts.tsx'
import { useCampaigns } from './queries.ts'

const FILTERS = ['all', 'drafts', 'active', 'finished'] as const
const STATUSES: Record<(typeof FILTERS)[number], readonly CampaignStatus[]> = {
  all: CAMPAIGN_STATUSES,
  drafts: ['draft'],
  active: ['scheduled', 'sending', 'paused'],
  finished: ['sent', 'failed', 'cancelled'],
}

function CampaignTable({ campaigns }: { campaigns: CampaignSummary[] }) {
  const text = useText()
  const links = useLinks()
  const channelLabel = useChannelLabel()
  return (
    <Table
      columns={[
        'composeTitle',
        'campaignStatus',
        'composeChannels',
        'campaignRecipients',
        'campaignTime',
      ]}
      rows={campaigns.map((campaign) => ({
        key: campaign.id,
        cells: [
          <Link href={links.campaign(campaign)}>{campaign.title ?? text('campaignUntitled')}</Link>,
          <>
            <StatusMark status={campaign.status} />
            {campaign.statusReason && <Hint>{campaign.statusReason}</Hint>}
          </>,
          campaign.channels?.map(channelLabel).join(', '),
          campaign.status === 'draft' ? null : campaign.estimatedReach,
          <CampaignTime campaign={campaign} />,
        ],
      }))}
    />
  )
}

export function CampaignList() {
  const text = useText()
  const links = useLinks()
  const { oneOf, page, change } = useAddress()
  const show = oneOf('show', FILTERS) ?? 'all'
  const query = useCampaigns(STATUSES[show], page)
  const { docs = [], hasNextPage = false } = query.data ?? {}
  const none = show === 'all' ? 'campaignNone' : 'campaignNoneLikeThis'

  return (
    <>
      <Heading title={text('campaigns')}>
        <Button to={links.view('compose')}>{text('campaignNew')}</Button>
      </Heading>
      <Switch
        label={text('campaignShow')}
        values={FILTERS}
        labelOf={(filter) => text(`campaignFilter_${filter}`)}
        value={show}
        onChange={(filter) => change({ show: filter })}
      />
      <WhenListed query={query} list={docs} whenEmpty={text(page > 1 ? 'emptyPage' : none)}>
        <CampaignTable campaigns={docs} />
      </WhenListed>
      {query.data && <Pager hasNextPage={hasNextPage} />}
    </>
  )
}
