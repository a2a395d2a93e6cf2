// A message to a follower stores only ids. Its words are made at each send and each look at the inbox.
import type { Payload } from 'payload'

import { linkTo } from '../../access/linkKeys.ts'
import type { Subject } from '../../access/member.ts'
import { isViewable } from '../../access/predicate.ts'
import { adminUrl } from '../../core/links.ts'
import { DOCUMENTS_PATH } from '../../core/panel.ts'
import type { Id } from '../../core/types.ts'
import { holds, isAnyOf, query, type Scope, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { reworded } from '../currentWords.ts'
import type { Message } from '../ledger/message.ts'

export const MOST_ITEMS = 2000
const MOST_NAMED = 20

/** Can the subject still view any node of the message that the query calls `m`? */
export function hasViewableNews(payload: Payload, subject: Subject): SQL {
  const { nodes } = tablesOf(payload)
  return sql`exists (
    select from jsonb_populate_recordset(null::${nodes}, m.content -> 'news') told
    join ${nodes} n on n.id = told.id where ${isViewable(payload, subject)})`
}

/** The message with what the reader can view of its news now, unless that is nothing. */
export async function withCurrentNews(
  scope: Scope,
  message: Message,
  reader: Subject,
): Promise<Message | undefined> {
  const { payload } = scope
  const { news } = message
  if (!news) return message
  const viewable = await query<{ id: Id; name: string; version: number; parent: Id | null }>(
    scope,
    sql`select n.id, n.name, n.version::int, n.parent_id as parent from ${tablesOf(payload).nodes} n
        where ${isAnyOf(
          sql`n.id`,
          news.map(({ id }) => id),
        )} and ${isViewable(payload, reader)}`,
  )
  const byId = new Map(viewable.map((node) => [node.id, node]))
  const items = news.flatMap(({ id, isNew }) => {
    const node = byId.get(id)
    return node ? { ...node, isNew } : []
  })
  const [first] = items
  if (!first) return undefined

  async function placeOfAll(parent: Id | null): Promise<string> {
    const isOnePlace =
      items.every((item) => item.parent === parent) &&
      (await holds(
        scope,
        sql`select ${isViewable(payload, reader)} from ${tablesOf(payload).nodes} n where n.id = ${parent}`,
      ))
    return adminUrl(payload, DOCUMENTS_PATH + (isOnePlace ? `?parent=${parent}` : ''))
  }

  const atLeast = news.length === MOST_ITEMS ? '+' : ''
  const beyond = (count: number) =>
    items.length > count ? `${items.length - count}${atLeast}` : null
  const variables = {
    item: first.name,
    others: beyond(1),
    items: items.slice(0, MOST_NAMED).map(({ id, name, version, isNew }) => ({
      item: name,
      version: isNew ? null : version,
      url: linkTo(payload, id),
    })),
    unnamed: beyond(MOST_NAMED),
    url: items.length === 1 ? linkTo(payload, first.id) : await placeOfAll(first.parent),
  }
  return reworded(message, variables)
}
