import type { PayloadRequest } from 'payload'

import { invalid } from '../../core/errors.ts'
import { NOW, query, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { countAudience, resolveAudience } from '../audience/audience.ts'
import { configuredChannel } from '../channels/channels.ts'
import { queueDeliveries } from '../ledger/queueDeliveries.ts'
import type { CampaignInput, StoredCampaign } from './campaignInput.ts'
import { checkContentFor, checkVariants, draftMessage } from './compose.ts'

const DEFAULT_SPLIT = 50
const NOBODY = 'The audience is empty: no active member matches and takes this category.'

export const isForLater = ({ deliveryType, scheduledAt }: CampaignInput): boolean =>
  deliveryType ? deliveryType === 'scheduled' : Boolean(scheduledAt)

function checkTimes(campaign: CampaignInput): void {
  const { scheduledAt, expiresAt } = campaign
  let start = Date.now()
  if (isForLater(campaign)) {
    if (!scheduledAt) throw invalid('scheduledAt: is required for a scheduled campaign.')
    if (Date.parse(scheduledAt) <= start)
      throw invalid(`scheduledAt: ${scheduledAt} is in the past.`)
    start = Date.parse(scheduledAt)
  }
  if (expiresAt && Date.parse(expiresAt) <= start)
    throw invalid('expiresAt: must be later than the time of sending.')
}

async function plan(req: PayloadRequest, campaign: CampaignInput, key: string) {
  const channels = campaign.channels ?? []
  for (const field of ['title', 'category', 'channels'] as const) {
    if (!campaign[field]?.length) throw invalid(`${field}: is required.`)
  }
  if (campaign.contentType === 'template' && !campaign.selectedTemplate)
    throw invalid('selectedTemplate: is required.')
  const message = await draftMessage(req, campaign, key)
  const contentWarnings = await checkVariants(req, message)
  checkContentFor(channels, message)
  return { channels, message, contentWarnings, audience: await resolveAudience(req, campaign) }
}

/** Checks that a campaign is whole, and that one which a member sends would reach someone. */
export async function checkLaunch(req: PayloadRequest, campaign: StoredCampaign) {
  checkTimes(campaign)
  const { channels, message, contentWarnings, audience } = await plan(req, campaign, '')
  const estimatedReach = await countAudience(req, audience)
  // One member's opt-out must not fail the host's own write.
  if (estimatedReach === 0 && campaign.sentBy)
    throw invalid([NOBODY, ...audience.warnings].join(' '))
  const unset = channels.filter((name) => !configuredChannel(req.payload, name))
  const warnings = [
    // Those about this write's own fields.
    ...(campaign.warnings ?? []),
    ...(estimatedReach === 0 ? [NOBODY] : []),
    ...audience.warnings,
    ...contentWarnings,
    ...unset.map((name) => `The ${name} channel is not set up, so its deliveries will be skipped.`),
    ...(campaign.enableAbTesting && !message.variants.B
      ? ['There is no variantB, so both halves get the same content.']
      : []),
    ...(req.payload.config.serverURL
      ? []
      : ['The site has no serverURL, so unsubscribe and tracking links will not work.']),
  ]
  return { estimatedReach, warnings }
}

/** Freezes the content, fixes the audience, and writes down a delivery for each recipient and channel. */
export async function startSending(req: PayloadRequest, campaign: StoredCampaign): Promise<void> {
  const { id, priority, enableAbTesting, abTestSplit } = campaign
  const { channels, message, audience } = await plan(req, campaign, `campaign:${id}`)
  const shareOfA = enableAbTesting ? (abTestSplit ?? DEFAULT_SPLIT) / 100 : undefined
  const reach = await queueDeliveries(req, {
    message,
    channels,
    audience: audience.includes,
    lane: priority ?? 'medium',
    campaign: { id, shareOfA },
  })
  await query(
    req,
    sql`update ${tablesOf(req.payload).campaigns} set estimated_reach = ${reach}, started_at = ${NOW} where id = ${id}`,
  )
}
