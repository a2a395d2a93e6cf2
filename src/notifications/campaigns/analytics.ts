import type { PayloadRequest } from 'payload'

import type { CampaignAnalytics, CampaignCounts } from '../../core/campaigns.ts'
import type { Id } from '../../core/types.ts'
import type { Variant } from '../../core/vocabulary.ts'
import { isoTime, query, queryExactlyOne, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { IS_OUTSTANDING } from '../ledger/claims.ts'
import { readCampaign } from './sendCampaign.ts'

const deliveriesWhere = (condition: SQL) => sql`(count(*) filter (where ${condition}))::int`
const peopleWhere = (condition: SQL) =>
  sql`(count(distinct coalesce(user_id::text, 'deleted ' || id)) filter (where ${condition}))::int`

const COUNTS = sql`
  ${deliveriesWhere(IS_OUTSTANDING)} as queued, ${deliveriesWhere(sql`status = 'sent'`)} as sent,
  ${deliveriesWhere(sql`status = 'failed'`)} as failed, ${deliveriesWhere(sql`status = 'skipped'`)} as skipped,
  ${peopleWhere(sql`status = 'sent'`)} as reached, ${peopleWhere(sql`opened_at is not null`)} as opened,
  ${peopleWhere(sql`clicked_at is not null`)} as clicked,
  ${peopleWhere(sql`unsubscribed_at is not null`)} as unsubscribed`

const Z_95 = 1.959_964
const MOST_ROWS = 100

/** A rate with its 95% Wilson interval, which stays sensible for few people and for rates near 0 or 1. */
export function rateWithInterval(hits: number, total: number) {
  if (total === 0) return { rate: 0, low: 0, high: 1 }
  const rate = Math.min(hits / total, 1)
  const weight = Z_95 ** 2 / total
  const centre = (rate + weight / 2) / (1 + weight)
  const spread = Math.sqrt(weight * rate * (1 - rate) + weight ** 2 / 4) / (1 + weight)
  return { rate, low: Math.max(0, centre - spread), high: Math.min(1, centre + spread) }
}

export async function campaignAnalytics(req: PayloadRequest, { id }: { id: Id }) {
  const { status, statusReason } = await readCampaign(req, id)
  const { deliveries, clicks } = tablesOf(req.payload)
  const own = sql`${deliveries} where campaign_id = ${id}`
  const events = sql`(select id, user_id, sent_at, opened_at, clicked_at from ${own}) d`
  const countsBy = (column: SQL) =>
    query<CampaignCounts & { name: string }>(
      req,
      sql`select ${column} as name, ${COUNTS} from ${own} and ${column} is not null group by 1 order by 1`,
    )

  const totals = await queryExactlyOne<CampaignCounts>(req, sql`select ${COUNTS} from ${own}`)
  const byChannel = (await countsBy(sql`channel`)).map(({ name, ...counts }) => ({
    channel: name,
    ...counts,
  }))
  const byVariant = (await countsBy(sql`variant`)).map(({ name, ...counts }) => ({
    variant: name as Variant,
    ...counts,
    openRate: rateWithInterval(counts.opened, counts.reached),
    clickRate: rateWithInterval(counts.clicked, counts.reached),
  }))
  const byLink = await query<{ url: string; clicked: number }>(
    req,
    sql`select url, ${peopleWhere(sql`true`)} as clicked from ${clicks} join ${events} on d.id = delivery_id
        group by url order by clicked desc, url limit ${MOST_ROWS}`,
  )
  const byHour = await query<{ hour: string; sent: number; opened: number; clicked: number }>(
    req,
    sql`select ${isoTime(sql`date_trunc('hour', at, 'UTC')`)} as hour, ${deliveriesWhere(sql`event = 'sent'`)} as sent,
          ${peopleWhere(sql`event = 'opened'`)} as opened, ${peopleWhere(sql`event = 'clicked'`)} as clicked
        from ${events},
          lateral (values ('sent', sent_at), ('opened', opened_at), ('clicked', clicked_at)) happened (event, at)
        where at is not null group by 1 order by 1`,
  )
  const byReason = await query<CampaignAnalytics['byReason'][number]>(
    req,
    sql`select status, reason, count(*)::int from ${own} and reason is not null
        group by status, reason order by count desc, reason limit ${MOST_ROWS}`,
  )
  return {
    status,
    statusReason,
    ...totals,
    byChannel,
    byVariant,
    byLink,
    byHour,
    byReason,
  }
}
