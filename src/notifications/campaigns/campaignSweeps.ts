import { createLocalReq, type Payload, type PayloadRequest } from 'payload'

import { maySend } from '../../access/notificationRules.ts'
import { messageOf } from '../../core/messageOf.ts'
import type { Id } from '../../core/types.ts'
import { isAnyOf, NOW, query, type SQL, sql } from '../../db/sql.ts'
import { sweep } from '../../db/sweep.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction } from '../../db/transactions.ts'
import { channelWaitsFor } from '../ledger/channelWaits.ts'
import { IS_OUTSTANDING } from '../ledger/claims.ts'
import { recordCampaign } from './campaignLifecycle.ts'
import { lockCampaign } from './checkCampaignWrite.ts'
import { startSending } from './launch.ts'

async function startOrFail(req: PayloadRequest, { id }: { id: Id }): Promise<void> {
  const campaign = await lockCampaign(req, id, { isTrusted: true })
  try {
    if (campaign.sentBy && !(await maySend(req, campaign.sentBy, campaign))) {
      throw new Error('The member who scheduled it may no longer send it.')
    }
    await startSending(req, campaign)
    await recordCampaign(req, 'send', campaign)
  } catch (error) {
    // After a fault of the database this fails too, and the next sweep starts the campaign again.
    const { campaigns } = tablesOf(req.payload)
    await query(
      req,
      sql`update ${campaigns} set status = 'failed', status_reason = ${messageOf(error)} where id = ${id}`,
    )
    await recordCampaign(req, 'fail', campaign)
  }
}

export function startScheduledCampaigns(payload: Payload): Promise<void> {
  const { campaigns } = tablesOf(payload)
  return sweep(payload, {
    due: sql`select id from ${campaigns} where status = 'scheduled' and scheduled_at <= ${NOW}`,
    change: (ids) =>
      sql`update ${campaigns} set status = 'sending', updated_at = ${NOW} where id in ${ids} returning id`,
    forEach: startOrFail,
  })
}

/** Brings each running campaign's count and status up to date with its deliveries. */
export async function tallyCampaigns(payload: Payload): Promise<void> {
  const { campaigns, deliveries } = tablesOf(payload)
  const req = await createLocalReq({}, payload)
  const has = (condition: SQL) =>
    sql`exists (select from ${deliveries} where campaign_id = c.id and ${condition})`
  const isOver = sql`c.status = 'sending' and not ${has(IS_OUTSTANDING)}`
  await inTransaction(req, async () => {
    // Locked first, so that the tally sees whatever a pause or a retry has just done.
    // Sends in flight still finish for a while after a pause or a cancellation.
    const running = await query<{ id: Id }>(
      req,
      sql`select id from ${campaigns}
          where status = 'sending' or (status in ('paused', 'cancelled') and updated_at > ${NOW} - interval '3 minutes')
          for no key update skip locked`,
    )
    if (running.length === 0) return
    await query(
      req,
      sql`update ${campaigns} c set
            actual_sent = (select count(distinct user_id) from ${deliveries} where campaign_id = c.id and status = 'sent'),
            status = case when not (${isOver}) then c.status
                          when ${has(sql`status = 'failed'`)} and not ${has(sql`status = 'sent'`)} then 'failed'
                          else 'sent' end,
            sent_at = case when ${isOver} then ${NOW} end,
            status_reason = (
              select string_agg('Held until ' || held.channel || ' works again: ' || held.cause, ' ')
              from ${channelWaitsFor(payload, sql`campaign_id = c.id`)} held where c.status = 'sending')
          where ${isAnyOf(
            sql`c.id`,
            running.map(({ id }) => id),
          )}`,
    )
  })
}
