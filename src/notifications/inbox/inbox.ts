import type { Payload, PayloadRequest } from 'payload'

import { isPermitted } from '../../access/predicate.ts'
import { requireMember } from '../../access/refusals.ts'
import { nodeRow } from '../../access/sources.ts'
import type { InboxItem } from '../../core/overviews.ts'
import type { Id } from '../../core/types.ts'
import type { Variant } from '../../core/vocabulary.ts'
import { isAnyOf, isoTime, NOW, query, queryExactlyOne, sql, sqlOr } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { type Person, personalise, personJson } from '../content/personalise.ts'
import { withNodeName } from '../currentVariables.ts'
import { hasViewableUpdates, viewableUpdatesOf } from '../following/viewableUpdates.ts'
import type { Message } from '../ledger/message.ts'

type Row = Pick<InboxItem, 'id' | 'campaign' | 'read' | 'createdAt'> & {
  message: Message
  variant: Variant | null
  person: Person
}

/** An item that cannot be rendered for the reader as they are now shows only its plain title. */
function itemOf(payload: Payload, { message, variant, person, ...row }: Row): InboxItem {
  const item = { ...row, category: message.category }
  try {
    const addressing = { delivery: row.id, variant, person }
    const { title, body, url, imageUrl } = personalise(payload, message, addressing)
    return { ...item, title, body, url, imageUrl }
  } catch (err) {
    payload.logger.warn({ err, delivery: row.id }, 'Could not render an inbox item.')
    return { ...item, title: message.title, body: '', url: null, imageUrl: null }
  }
}

export async function readInbox(
  req: PayloadRequest,
  wanted: {
    page: number
    limit: number
    unread?: boolean | undefined
    fromCampaigns?: boolean | undefined
  },
) {
  const { payload } = req
  const { page, limit } = wanted
  const subject = await requireMember(req)
  const { deliveries, messages, nodes, users } = tablesOf(payload)
  const stillAllowed = (['view', 'share'] as const).map(
    (ability) =>
      sql`(m.needs = ${ability} and ${isPermitted(payload, { subject, ability, node: nodeRow('n') })})`,
  )
  const own = sql`
    from ${deliveries} d join ${messages} m on m.key = d.message join ${users} u on u.id = d.user_id
    where d.user_id = ${subject.id} and d.channel = 'inApp' and d.status = 'sent'
      and (m.needs is null or (m.needs = 'news' and ${hasViewableUpdates(payload, subject)})
           or exists (select from ${nodes} n where n.id = m.node_id and ${sqlOr(stillAllowed)}))`

  const rows = await query<Row & { nodeName: string | null }>(
    req,
    sql`select d.id, d.campaign_id as campaign, d.variant, m.content as message, ${personJson(payload)} as person,
          d.opened_at is not null as read, ${isoTime(sql`d.sent_at`)} as "createdAt",
          (select name from ${nodes} where id = m.node_id) as "nodeName"
        ${own} ${wanted.unread ? sql`and d.opened_at is null` : sql``}
        ${wanted.fromCampaigns ? sql`and d.campaign_id is not null` : sql``}
        order by d.sent_at desc, d.id desc limit ${limit + 1} offset ${(page - 1) * limit}`,
  )
  const { unread } = await queryExactlyOne<{ unread: number }>(
    req,
    sql`select count(*)::int as unread ${own} and d.opened_at is null`,
  )
  const shown = rows.slice(0, limit)
  const pageMessages = shown.map(({ message }) => message)
  const withUpdates = await viewableUpdatesOf(req, pageMessages, subject)
  const items = shown.flatMap(({ nodeName, ...row }) => {
    const message = withUpdates(withNodeName(row.message, nodeName))
    return message ? itemOf(payload, { ...row, message }) : []
  })
  return { items, unread, page, hasNextPage: rows.length > limit }
}

/** Marks the caller's own items as read: those named, or all. */
export async function markRead(req: PayloadRequest, ids: Id[] | null | undefined): Promise<void> {
  const { id } = await requireMember(req)
  await query(
    req,
    sql`update ${tablesOf(req.payload).deliveries} set opened_at = ${NOW}
        where user_id = ${id} and channel = 'inApp' and status = 'sent' and opened_at is null
          and ${ids ? isAnyOf(sql`id`, ids) : sql`true`}`,
  )
}
