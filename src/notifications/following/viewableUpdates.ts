// A message to a follower stores only ids. Its words are made at each send and each look at the inbox.
import type { Payload } from 'payload'

import { linkTo } from '../../access/linkKeys.ts'
import type { Subject } from '../../access/member.ts'
import { isViewable } from '../../access/predicate.ts'
import { DOCUMENTS_PATH } from '../../core/panel.ts'
import type { Id } from '../../core/types.ts'
import { adminUrl } from '../../core/urls.ts'
import { isAnyOf, query, type Scope, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { withVariables } from '../currentVariables.ts'
import type { Message } from '../ledger/message.ts'

export const MOST_UPDATES = 2000
const MOST_NAMED = 20

/** Can the subject still view any node of the message that the query calls `m`? */
export function hasViewableUpdates(payload: Payload, subject: Subject): SQL {
  const { nodes } = tablesOf(payload)
  return sql`exists (
    select from jsonb_populate_recordset(null::${nodes}, m.content -> 'news') told
    join ${nodes} n on n.id = told.id where ${isViewable(payload, subject)})`
}

type Told = { id: Id; name: string; version: number; parent: Id | null }
type Viewable = Map<Id, Told>

async function viewableAmong(scope: Scope, reader: Subject, ids: (Id | null)[]): Promise<Viewable> {
  if (ids.length === 0) return new Map()
  const nodes = await query<Told>(
    scope,
    sql`select n.id, n.name, n.version::int, n.parent_id as parent from ${tablesOf(scope.payload).nodes} n
        where ${isAnyOf(sql`n.id`, [...new Set(ids)])} and ${isViewable(scope.payload, reader)}`,
  )
  return new Map(nodes.map((node) => [node.id, node]))
}

/** `viewable` has the nodes that the reader can view, among the updates and their parents. */
function withUpdates(payload: Payload, message: Message, viewable: Viewable): Message | undefined {
  const { news } = message
  if (!news) return message
  const items = news.flatMap(({ id, isNew }) => {
    const node = viewable.get(id)
    return node ? { ...node, isNew } : []
  })
  const [first] = items
  if (!first) return undefined

  const { parent } = first
  const isOnePlace = parent && viewable.has(parent) && items.every((item) => item.parent === parent)
  const placeOfAll = adminUrl(payload, DOCUMENTS_PATH + (isOnePlace ? `?parent=${parent}` : ''))
  const atLeast = news.length === MOST_UPDATES ? '+' : ''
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
    url: items.length === 1 ? linkTo(payload, first.id) : placeOfAll,
  }
  return withVariables(message, variables)
}

/** Gives `withViewableUpdates` for any of these messages, from two queries for them all. */
export async function viewableUpdatesOf(scope: Scope, messages: Message[], reader: Subject) {
  const ids = messages.flatMap(({ news = [] }) => news.map(({ id }) => id))
  const told = await viewableAmong(scope, reader, ids)
  const parents = [...told.values()].map(({ parent }) => parent)
  const viewable = new Map([...told, ...(await viewableAmong(scope, reader, parents))])
  return (message: Message) => withUpdates(scope.payload, message, viewable)
}

/** The message with what the reader can view of its updates now, unless that is nothing. */
export const withViewableUpdates = async (scope: Scope, message: Message, reader: Subject) =>
  (await viewableUpdatesOf(scope, [message], reader))(message)
