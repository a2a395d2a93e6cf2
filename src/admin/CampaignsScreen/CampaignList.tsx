import { Button, Link } from '@payloadcms/ui'
import { useSearchParams } from 'next/navigation.js'
import { useCallback } from 'react'

import type { CampaignSummary } from '../../core/campaigns.ts'
import type { Page } from '../../core/types.ts'
import { CAMPAIGN_STATUSES, type CampaignStatus } from '../../core/vocabulary.ts'
import { Heading } from '../campaignKit/Heading.tsx'
import { Pending } from '../campaignKit/Pending.tsx'
import { Switch } from '../campaignKit/Switch.tsx'
import { useChannelLabel } from '../campaignKit/useChannelLabel.ts'
import { Placeholder } from '../Placeholder/index.tsx'
import type { Query } from '../shared/http.ts'
import { useLinks } from '../shared/useLinks.ts'
import { useRest } from '../shared/useRest.ts'
import { useText } from '../shared/useText.ts'
import { CampaignTime, StatusMark, SUMMARY_FIELDS } from './facts.tsx'
import { Pager } from './Pager.tsx'
import { Table } from './Table.tsx'
import { usePolled } from './usePolled.ts'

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
  const addressOf = ({ id, status }: CampaignSummary) =>
    status === 'draft' ? links.view('compose', { draft: id }) : links.view('campaigns', { id })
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
          <Link href={addressOf(campaign)} prefetch={false}>
            {campaign.title ?? text('campaignUntitled')}
          </Link>,
          <StatusMark status={campaign.status} />,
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
  const search = useSearchParams()
  const show = FILTERS.find((each) => each === search.get('show')) ?? 'all'
  const page = Math.max(Number.parseInt(search.get('page') ?? '') || 1, 1)
  const go = (query: Query) => history.pushState(null, '', links.view('campaigns', query))

  const { data, ...pending } = usePolled(
    useCallback(() => {
      const query = {
        'where[status][in]': STATUSES[show].join(),
        sort: '-createdAt',
        limit: 25,
        page,
      }
      const address = collection('campaigns', [], { ...SUMMARY_FIELDS, ...query })
      return get<Page & { docs: CampaignSummary[] }>(address)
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
        onChange={(filter) => go({ show: filter })}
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
      {data && (
        <Pager
          page={page}
          hasNextPage={data.hasNextPage}
          onChange={(next) => go({ show, page: next })}
        />
      )}
    </>
  )
}
