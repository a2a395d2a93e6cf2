// Who has yet to acknowledge. It is worked out afresh each time, so it follows access at once.
import type { Payload } from 'payload'

import { userHasAbility } from '../../access/holders.ts'
import { roleHolders } from '../../access/people.ts'
import type { Id } from '../../core/types.ts'
import { isAnyOf, query, type Scope, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

/** The latest version of the node that is not minor. */
export const requiredVersion = (payload: Payload, node: SQL | Id): SQL =>
  sql`coalesce((select max(version) from ${tablesOf(payload).versions} where node_id = ${node} and not minor), 1)`

/** Has the user `u` acknowledged the version that counts, or a later one? */
export const hasAcknowledged = (payload: Payload, node: SQL | Id): SQL =>
  sql`exists (select from ${tablesOf(payload).acknowledgements} a
              where a.node_id = ${node} and a.user_id = u.id and a.version >= ${requiredVersion(payload, node)})`

/** Is the user `u`, if they are a reader, one of those whom the request `r` means? */
export const isAddressed = (payload: Payload): SQL =>
  sql`(not r.is_narrowed or exists (
        select from ${tablesOf(payload).acknowledgementSubjects} s
        where s.request_id = r.id and s.subject = any(
          array['users:' || u.id, 'departments:' || u.chancery_department_id]
          || array(select 'roles:' || held.role_id from ${roleHolders(payload)} held where held.user_id = u.id))))`

export const readersOf = (node: Id) =>
  ({ node, ability: 'view', ignoreSystemAdmins: true }) as const

/**
 * A subquery of `(user_id, due_at, has_acknowledged)` for each reader whom an open request on the node
 * means, or whom this one request does.
 */
export function askedReaders(payload: Payload, node: Id, request?: number): SQL {
  const { users, acknowledgementRequests } = tablesOf(payload)
  return sql`(
    select u.id as user_id, min(r.due_at) as due_at, ${hasAcknowledged(payload, node)} as has_acknowledged
    from ${users} u join ${acknowledgementRequests} r on ${isAddressed(payload)}
    where r.node_id = ${node} and r.closed_at is null and ${request ? sql`r.id = ${request}` : sql`true`}
      and ${userHasAbility(payload, readersOf(node))}
    group by u.id)`
}

/** One request, while it asks for one version. */
export type RequestedVersion = { request: number; version: number }

export const requestMessageKey = ({ request, version }: RequestedVersion) =>
  `reading.asked:${request}:${version}`

/** Those of the readers whom a message about this version should still reach. */
export async function stillOutstanding(
  scope: Scope,
  requested: RequestedVersion,
  among: Id[],
): Promise<Set<Id>> {
  const { payload } = scope
  const { users, acknowledgementRequests } = tablesOf(payload)
  const outstanding = await query<{ id: Id }>(
    scope,
    sql`select u.id from ${users} u, ${acknowledgementRequests} r
        where ${isAnyOf(sql`u.id`, among)} and r.id = ${requested.request} and r.closed_at is null
          and ${requiredVersion(payload, sql`r.node_id`)} = ${requested.version}
          and ${isAddressed(payload)} and not ${hasAcknowledged(payload, sql`r.node_id`)}`,
  )
  return new Set(outstanding.map(({ id }) => id))
}
