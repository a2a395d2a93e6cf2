import { Button, Link } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { CampaignSummary } from '../../../core/campaigns.ts'
import type { Page } from '../../../core/types.ts'
import { CAMPAIGN_STATUSES, type CampaignStatus } from '../../../core/vocabulary.ts'
import { Heading } from '../../ui/Heading.tsx'
import { Pager } from '../../ui/Pager.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { Hint } from '../../ui/Remarks.tsx'
import { useAddress } from '../../ui/useAddress.ts'
import { useChannelLabel } from '../inbox/useChannelLabel.ts'
import { useLinks } from '../../api/useLinks.ts'
import { usePolled } from '../../ui/usePolled.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'
import { Switch } from '../../ui/Switch.tsx'
import { Table } from '../../ui/Table.tsx'
import { CampaignTime, StatusMark, SUMMARY_FIELDS } from './facts.tsx'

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
  const columns = [
    'composeTitle',
    'campaignStatus',
    'composeChannels',
    'campaignRecipients',
    'campaignTime',
  ] as const
  return (
    <Table
      columns={columns.map((key) => text(key))}
      rows={campaigns.map((campaign) => ({
        key: campaign.id,
        cells: [
          <Link href={links.campaign(campaign)} prefetch={false}>
            {campaign.title ?? text('campaignUntitled')}
          </Link>,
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
  const { collection, get } = useRest()
  const { query: address, page, change } = useAddress()
  const show = FILTERS.find((each) => each === address.get('show')) ?? 'all'

  const { data, ...pending } = usePolled(
    useCallback(() => {
      const query = {
        'where[status][in]': STATUSES[show].join(),
        sort: '-createdAt',
        limit: 25,
        page,
      }
      return get<Page & { docs: CampaignSummary[] }>(
        collection('campaigns', [], { ...SUMMARY_FIELDS, ...query }),
      )
    }, [collection, get, page, show]),
    ({ docs }) => docs.some(({ status }) => status === 'sending'),
  )

  return (
    <>
      <Heading title={text('campaigns')}>
        <Button el="link" to={links.view('compose')} margin={false}>
          {text('campaignNew')}
        </Button>
      </Heading>
      <Switch
        label={text('campaignShow')}
        values={FILTERS}
        labelOf={(filter) => text(`campaignFilter_${filter}`)}
        value={show}
        onChange={(filter) => change({ show: filter })}
      />
      {!data && <Pending {...pending} />}
      {data?.docs.length === 0 && (
        <Placeholder
          message={text(
            page > 1 ? 'emptyPage' : show === 'all' ? 'campaignNone' : 'campaignNoneLikeThis',
          )}
        />
      )}
      {data && data.docs.length > 0 && <CampaignTable campaigns={data.docs} />}
      {data && <Pager hasNextPage={data.hasNextPage} />}
    </>
  )
}
