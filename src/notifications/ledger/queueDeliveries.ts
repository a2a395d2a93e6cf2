import type { PayloadRequest } from 'payload'

import { settingsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { PRIORITIES } from '../../core/vocabulary.ts'
import { isAnyOf, NOW, query, queryOne, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { requireTransaction } from '../../db/transactions.ts'
import { type Message, storeMessage } from './message.ts'

/** In the order of sending: the system's own messages go before every campaign. */
const LANES = ['notice', 'bulkNotice', ...PRIORITIES] as const

export type NewDeliveries = {
  message: Message
  /** A condition on the user that the query calls `u`. */
  audience: SQL
  channels: string[]
  lane: (typeof LANES)[number]
  campaign?: { id: Id; shareOfA?: number }
}

/** The order is random but fixed for a campaign, so the split is exact and a member keeps their half. */
const variantIn = (key: string, shareOfA: number) => sql`
  case when row_number() over (order by md5(${key} || ' ' || u.id)) <= round(count(*) over () * ${shareOfA}::numeric)
       then 'A' else 'B' end`

/** Queues the deliveries, in the transaction that caused it, and gives the number of recipients. */
export async function queueDeliveries(
  req: PayloadRequest,
  posting: NewDeliveries,
): Promise<number> {
  const { message, audience, channels, lane, campaign } = posting
  const { deliveries, users } = tablesOf(req.payload)
  const variant =
    campaign?.shareOfA === undefined ? sql`null` : variantIn(message.key, campaign.shareOfA)

  await requireTransaction(req)
  await storeMessage(req, message)
  const counted = await queryOne<{ total: number }>(
    req,
    sql`with recipients as materialized (select u.id, ${variant} as variant from ${users} u where ${audience}),
        queued as (
          insert into ${deliveries} (message, campaign_id, node_id, user_id, channel, variant, priority, due_at)
          select ${message.key}, ${campaign?.id ?? null}, ${message.requires?.node ?? null}, r.id, channel,
            r.variant, ${LANES.indexOf(lane)}, date_trunc('milliseconds', ${NOW})
          from recipients r, unnest(${sql.param(channels)}::text[]) channel
          on conflict (message, user_id, channel) do nothing)
        select count(*)::int as total from recipients`,
  )
  await settingsOf(req.payload).onDeliveriesDue(req)
  return counted?.total ?? 0
}

/** Queues a message again for those of the `users`, a subquery, who were skipped for one of these reasons. */
export async function requeue(
  req: PayloadRequest,
  { key, reasons, users }: { key: string; reasons: string[]; users: SQL },
): Promise<void> {
  await query(
    req,
    sql`update ${tablesOf(req.payload).deliveries} set status = 'queued', reason = null, due_at = ${NOW}, updated_at = ${NOW}
        where message = ${key} and status = 'skipped' and ${isAnyOf(sql`reason`, reasons)} and user_id in ${users}`,
  )
  await settingsOf(req.payload).onDeliveriesDue(req)
}
