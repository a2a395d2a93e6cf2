import { keepPreviousData, useQuery } from '@tanstack/react-query'

import type { CampaignAnalytics, CampaignSummary } from '../../../core/campaigns.ts'
import type { Id, Page } from '../../../core/types.ts'
import type { CampaignStatus, DeliveryStatus } from '../../../core/vocabulary.ts'
import { useGet, useNotifications, useRest, whileBusy } from '../../api/index.ts'

const LIST_SIZE = 25
const MISSED_PER_PAGE = 10

/** Leaves the content and the list of recipients, which can be large, on the server. */
const SUMMARY_FIELDS = Object.fromEntries(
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

type Campaigns = Page & { docs: CampaignSummary[] }

export function useCampaigns(statuses: readonly CampaignStatus[], page: number) {
  const query = { 'where[status][in]': statuses.join(), sort: '-createdAt', limit: LIST_SIZE, page }
  return useGet<Campaigns>(
    ({ collection }) => collection('campaigns', [], { ...SUMMARY_FIELDS, ...query }),
    whileBusy(({ docs }: Campaigns) => docs.some(({ status }) => status === 'sending')),
  )
}

type Results = { analytics: CampaignAnalytics; campaign: CampaignSummary }

export function useCampaign(id: Id) {
  const { collection, get } = useRest()
  const { analytics } = useNotifications()
  return useQuery({
    queryKey: ['campaign', id],
    queryFn: async (): Promise<Results> => ({
      analytics: await analytics({ id }),
      campaign: await get(collection('campaigns', [id], SUMMARY_FIELDS)),
    }),
    ...whileBusy(({ analytics }: Results) => analytics.status === 'sending'),
  })
}

type Delivery = {
  id: Id
  user: Id | null
  channel: string
  status: DeliveryStatus
  reason: string | null
}

/** `count` is how many there are by now; the list follows it. */
export function useMissedDeliveries(campaign: Id, page: number, count: number) {
  const where = { 'where[campaign][equals]': campaign, 'where[status][in]': 'failed,skipped' }
  const query = { ...where, sort: 'status,id', limit: MISSED_PER_PAGE, page }
  return useGet<Page & { docs: Delivery[] }>(
    ({ collection }) => collection('deliveries', [], query),
    {
      dependsOn: count,
      placeholderData: keepPreviousData,
    },
  )
}
