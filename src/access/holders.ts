// The predicate asked the other way round: who has rights on one node?
import type { Payload } from 'payload'

import type { GrantSummary } from '../core/events.ts'
import type { Id } from '../core/types.ts'
import type { Ability } from '../core/vocabulary.ts'
import { isAnyOf, query, type Scope, type SQL, sql, sqlOr } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { GIVEN_BY_PUBLIC, levelsGiving } from './levels.ts'
import { departmentAdmins, isActiveMember, isSystemAdmin, roleHolders } from './people.ts'
import { grantIsLive, levelOf, type NodeRow, nodeRow, selectFrom, sourcesOf } from './sources.ts'

/** A subquery with a row for each owner, department and grant that reaches the node. */
export function entitlementsOf(payload: Payload, node: NodeRow, grantFilter: SQL): SQL {
  // A grant comes first, since it gives every column of the union its type.
  const sources = sourcesOf(payload, node).toSorted(
    (a, b) => Number(b.kind === 'grant') - Number(a.kind === 'grant'),
  )
  const selects = sources.map((source) => {
    const common = sql`${source.kind}::text as kind, ${levelOf(source)} as level,
      ${source.origin} as origin, ${source.distance} as distance`
    if (source.kind === 'grant') {
      const columns = sql`${common}, cy_grant.user_id, cy_grant.role_id, cy_grant.department_id,
        cy_grant.id as grant_id, cy_grant.expires_at, cy_grant.conditions`
      return selectFrom(source, columns, grantFilter)
    }
    const [user, department] =
      source.kind === 'owner' ? [source.user, sql`null`] : [sql`null`, source.department]
    const holder = source.kind === 'owner' ? user : department
    const columns = sql`${common}, ${user}, null, ${department}, null, null, null`
    return selectFrom(source, columns, sql`${holder} is not null`)
  })
  return sql`(${sql.join(selects, sql` union all `)})`
}

/** A subquery of the node's live entitlements, once for each person (`holder`) whom they apply to. */
export function entitlementsByUser(payload: Payload, nodeId: Id, conditions: string[] = []): SQL {
  const { nodes, users } = tablesOf(payload)
  return sql`(
    select person.id as holder, e.*
    from ${nodes} cy_node,
      lateral ${entitlementsOf(payload, nodeRow('cy_node'), grantIsLive(conditions))} e,
      lateral (
        select e.user_id where e.user_id is not null
        union all
        select held.user_id from ${roleHolders(payload)} held where held.role_id = e.role_id
        union all
        select staff.id from ${users} staff
        where e.kind = 'grant' and staff.chancery_department_id = e.department_id
        union all
        select admin.user_id from ${departmentAdmins(payload)} admin
        where e.kind = 'departmentAdmin' and admin.department_id = e.department_id
      ) person(id)
    where cy_node.id = ${nodeId})`
}

type Asked = {
  node: Id
  ability: Ability
  /** Counts a system admin only if they would have the ability without being one. */
  ignoreSystemAdmins?: boolean
  /** The only users who will be asked about, which saves listing a large role. */
  among?: Id[]
}

/** Does the user that the query calls `u` have this ability on a node outside the trash? */
export function userHasAbility(payload: Payload, asked: Asked): SQL {
  const { node, ability, ignoreSystemAdmins, among } = asked
  const nodeWhere = (condition: SQL) =>
    sql`exists (select from ${tablesOf(payload).nodes} n where n.id = ${node} and ${condition})`
  // Through an array, so that Postgres hashes the holders however many it expects.
  const isHolder = sql`u.id in (select unnest(array(
    select h.holder from ${entitlementsByUser(payload, node)} h
    where ${isAnyOf(sql`h.level`, levelsGiving(ability))} and ${among ? isAnyOf(sql`h.holder`, among) : sql`true`})))`
  const hasIt = sqlOr([
    ...(ignoreSystemAdmins ? [] : [isSystemAdmin(payload)]),
    ...(GIVEN_BY_PUBLIC.includes(ability)
      ? [nodeWhere(sql`n.effective_visibility = 'public'`)]
      : []),
    isHolder,
  ])
  return sql`(${isActiveMember(payload)} and ${nodeWhere(sql`n.deleted_at is null`)} and ${hasIt})`
}

export async function usersWithAbility(
  scope: Scope,
  asked: Asked & { among: Id[] },
): Promise<Set<Id>> {
  const users = await query<{ id: Id }>(
    scope,
    sql`select u.id from ${tablesOf(scope.payload).users} u
        where ${isAnyOf(sql`u.id`, asked.among)} and ${userHasAbility(scope.payload, asked)}`,
  )
  return new Set(users.map(({ id }) => id))
}

/** Does a grant name the user that the query calls `u`, in person or through a role or department? */
export function isSubjectOf(payload: Payload, { user, role, department }: GrantSummary): SQL {
  if (role)
    return sql`u.id in (select user_id from ${roleHolders(payload)} held where role_id = ${role})`
  return department ? sql`u.chancery_department_id = ${department}` : sql`u.id = ${user ?? null}`
}

/** The nearest people with `share`, or the system admins if there is nobody else. */
export async function approversFor(scope: Scope, nodeId: Id, requester: Id): Promise<Id[]> {
  const { payload } = scope
  const { users } = tablesOf(payload)
  const isCandidate = sql`u.id <> ${requester} and ${isActiveMember(payload)}`
  const deciders = await query<{ id: Id }>(
    scope,
    sql`with sharers as (
          select u.id, h.distance from ${entitlementsByUser(payload, nodeId)} h
          join ${users} u on u.id = h.holder
          where ${isAnyOf(sql`h.level`, levelsGiving('share'))} and ${isCandidate})
        select id from sharers where distance = (select min(distance) from sharers)
        union
        select u.id from ${users} u
        where not exists (select from sharers) and ${isSystemAdmin(payload)} and ${isCandidate}`,
  )
  return deciders.map(({ id }) => id)
}
