import type { PayloadRequest } from 'payload'

import { settingsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { PRIORITIES, type Priority } from '../../core/vocabulary.ts'
import { NOW, queryOne, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { requireTransaction } from '../../db/transactions.ts'
import { type Message, storeMessage } from './message.ts'

export type Posting = {
  message: Message
  /** A condition on the user that the query calls `u`. */
  audience: SQL
  channels: string[]
  /** System messages have none, and go before every campaign. */
  campaign?: { id: Id; priority: Priority; shareOfA?: number }
}

/** The order is random but fixed for a campaign, so the split is exact and a member keeps their half. */
const variantIn = (key: string, shareOfA: number) => sql`
  case when row_number() over (order by md5(${key} || ' ' || u.id)) <= round(count(*) over () * ${shareOfA}::numeric)
       then 'A' else 'B' end`

/** Writes down what is owed, in the transaction that caused it, and gives the number of recipients. */
export async function post(req: PayloadRequest, posting: Posting): Promise<number> {
  const { message, audience, channels, campaign } = posting
  const { deliveries, users } = tablesOf(req.payload)
  const priority = campaign ? PRIORITIES.indexOf(campaign.priority) + 1 : 0
  const variant =
    campaign?.shareOfA === undefined ? sql`null` : variantIn(message.key, campaign.shareOfA)

  await requireTransaction(req)
  await storeMessage(req, message)
  const counted = await queryOne<{ total: number }>(
    req,
    sql`with recipients as materialized (select u.id, ${variant} as variant from ${users} u where ${audience}),
        owed as (
          insert into ${deliveries} (message, campaign_id, node_id, user_id, channel, variant, priority, due_at)
          select ${message.key}, ${campaign?.id ?? null}, ${message.requires?.node ?? null}, r.id, channel,
            r.variant, ${priority}, date_trunc('milliseconds', ${NOW})
          from recipients r, unnest(${sql.param(channels)}::text[]) channel
          on conflict (message, user_id, channel) do nothing)
        select count(*)::int as total from recipients`,
  )
  await settingsOf(req.payload).onDeliveriesDue(req)
  return counted?.total ?? 0
}
