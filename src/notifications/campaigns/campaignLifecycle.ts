import type { PayloadRequest } from 'payload'

import { recordChange } from '../../audit/record.ts'
import { invalid } from '../../core/errors.ts'
import { settingsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import type { CampaignStatus } from '../../core/vocabulary.ts'
import { NOW, query, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction } from '../../db/transactions.ts'
import { audienceTypeOf } from '../audience/audience.ts'
import { requireSegments } from '../catalogue/lookUp.ts'
import type { StoredCampaign } from './campaignInput.ts'
import { lockCampaign, wrongState } from './checkCampaignWrite.ts'
import { draftMessage } from './compose.ts'
import { checkLaunch, isForLater, startSending } from './launch.ts'

/** The time rounded down, since a column of milliseconds would round it up into the future. */
const AT_ONCE = sql`date_trunc('milliseconds', ${NOW})`

export const recordCampaign = (
  req: PayloadRequest,
  verb: string,
  { id, title }: Pick<StoredCampaign, 'id' | 'title'>,
) => recordChange(req, { action: `campaign.${verb}`, changes: { campaign: id, title } })

export async function prepareCampaign(
  req: PayloadRequest,
  campaign: StoredCampaign,
): Promise<Partial<StoredCampaign>> {
  if (campaign.startedAt || campaign.status === 'cancelled') return { statusReason: null }
  if (campaign.status !== 'scheduled' && campaign.status !== 'sending') {
    await draftMessage(req, campaign, '')
    await requireSegments(req, campaign.userSegments ?? [])
    return {}
  }
  if (campaign.status === 'scheduled' && campaign.deliveryType === 'immediate') {
    throw invalid(
      'status: cannot be scheduled while deliveryType is immediate. Change deliveryType, or set status to sending to send it now.',
    )
  }
  const isLater = isForLater(campaign) || campaign.status === 'scheduled'
  const deliveryType = isLater ? 'scheduled' : 'immediate'
  return {
    ...(await checkLaunch(req, { ...campaign, deliveryType })),
    audienceType: audienceTypeOf(campaign),
    deliveryType,
    status: isLater ? 'scheduled' : 'sending',
    statusReason: null,
    actualSent: 0,
  }
}

async function changeDeliveries(
  req: PayloadRequest,
  id: Id,
  { where, set }: { where: SQL; set: SQL },
) {
  await query(
    req,
    sql`update ${tablesOf(req.payload).deliveries} set ${set}, updated_at = ${NOW} where campaign_id = ${id} and ${where}`,
  )
}

/** Deliveries in flight are left to their worker, which reads the campaign's status with each claim. */
async function applyStatusToDeliveries(
  req: PayloadRequest,
  { id, status }: StoredCampaign,
): Promise<void> {
  const where = sql`status = 'queued'`
  if (status === 'cancelled') {
    return changeDeliveries(req, id, {
      where,
      set: sql`status = 'skipped', reason = 'The campaign was cancelled.', due_at = null`,
    })
  }
  // Without a time they are never due, and no claim has to step over them.
  if (status === 'paused') return changeDeliveries(req, id, { where, set: sql`due_at = null` })
  await changeDeliveries(req, id, {
    where: sql`${where} and due_at is null`,
    set: sql`due_at = ${AT_ONCE}`,
  })
  await settingsOf(req.payload).onDeliveriesDue(req)
}

const VERBS: Partial<Record<CampaignStatus, string>> = {
  scheduled: 'schedule',
  sending: 'send',
  paused: 'pause',
  cancelled: 'cancel',
}

export async function afterCampaignWritten(
  req: PayloadRequest,
  before: StoredCampaign | undefined,
  campaign: StoredCampaign,
) {
  const { status, startedAt } = campaign
  if (startedAt && status === before?.status) return
  if (startedAt) await applyStatusToDeliveries(req, campaign)
  else if (status === 'sending') await startSending(req, campaign)
  const isDraftEdit = status === 'draft' && before?.status === 'draft'
  const verb = startedAt && status === 'sending' ? 'resume' : (VERBS[status] ?? 'draft')
  if (!isDraftEdit) await recordCampaign(req, verb, campaign)
}

/** Queues a campaign's failed deliveries again. */
export function retryCampaign(
  req: PayloadRequest,
  id: Id,
): Promise<{ id: Id; status: CampaignStatus }> {
  return inTransaction(req, async () => {
    const campaign = await lockCampaign(req, id)
    if (!campaign.startedAt || campaign.status === 'cancelled')
      throw wrongState(campaign.status, 'be retried')
    const { campaigns, deliveries } = tablesOf(req.payload)
    const set = sql`status = 'queued', attempts = 0, reason = null, due_at = ${AT_ONCE}`
    await changeDeliveries(req, id, { where: sql`status = 'failed'`, set })
    const reopened = await query(
      req,
      sql`update ${campaigns} set status = 'sending', sent_at = null, updated_at = ${NOW}
          where id = ${id} and status in ('sent', 'failed')
            and exists (select from ${deliveries} where campaign_id = ${id} and status = 'queued')
          returning id`,
    )
    await recordCampaign(req, 'retry', campaign)
    await settingsOf(req.payload).onDeliveriesDue(req)
    return { id, status: reopened.length > 0 ? 'sending' : campaign.status }
  })
}
