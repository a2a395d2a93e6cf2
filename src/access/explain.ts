import type { Payload, PayloadRequest } from 'payload'

import { ChanceryError } from '../core/errors.ts'
import type { Explanation, Id, Page, PersonWithAccess, Reason } from '../core/types.ts'
import { isAnyOf, isoTime, query, queryExactlyOne, queryOne, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { entitlementsByUser, userHasAbility } from './holders.ts'
import { abilitiesFrom, noAbilities } from './levels.ts'
import { loadMember, type Member } from './member.ts'
import {
  accessToNode,
  assertAbility,
  type NodeAccess,
  requireAbility,
  requireKnown,
} from './nodeAccess.ts'
import { displayName, isSystemAdmin, optionalText } from './people.ts'
import { hasAbility } from './predicate.ts'
import { requireMember } from './refusals.ts'
import { nodeRow } from './sources.ts'

type Person = { id: Id; isAdmin: boolean }

const NO_DETAILS = { through: null, grant: null, expiresAt: null, conditions: [] }

async function publicReasons(req: PayloadRequest, node: NodeAccess): Promise<Reason[]> {
  if (node.effectiveVisibility !== 'public') return []
  const { nodes, ancestry } = tablesOf(req.payload)
  const origins = await query<{ node: Id; nodeName: string }>(
    req,
    sql`select n.id as node, n.name as "nodeName"
        from (select ancestor_id as id, distance from ${ancestry} where node_id = ${node.parent}
              union all select ${node.id}, -1) line
        join ${nodes} n on n.id = line.id
        where n.visibility = 'public' order by line.distance limit 1`,
  )
  return origins.map((origin) => ({ source: 'public', level: null, ...origin, ...NO_DETAILS }))
}

/** Gives each person's reasons, naming no node that the caller cannot view. */
async function reasonsOn(
  req: PayloadRequest,
  { node, people, conditions }: { node: NodeAccess; people: Person[]; conditions?: string[] },
): Promise<(person: Person) => Reason[]> {
  const { payload } = req
  const { nodes, roles, departments } = tablesOf(payload)
  const subject = await requireMember(req)
  const held = await query<Reason & { holder: Id }>(
    req,
    sql`select h.holder, h.level, origin.id as node, origin.name as "nodeName",
          case when h.kind <> 'grant' then h.kind
               when h.user_id is not null then 'userGrant'
               when h.role_id is not null then 'roleGrant'
               else 'departmentGrant' end as source,
          coalesce(r.name, d.name) as through, h.grant_id as grant,
          ${isoTime(sql`h.expires_at`)} as "expiresAt", coalesce(h.conditions, '[]') as conditions
        from ${entitlementsByUser(payload, node.id, conditions)} h
        left join ${nodes} origin on origin.id = h.origin
          and ${hasAbility(payload, { subject, ability: 'view', node: nodeRow('origin') })}
        left join ${roles} r on r.id = h.role_id
        left join ${departments} d on d.id = h.department_id
        where ${isAnyOf(
          sql`h.holder`,
          people.map(({ id }) => id),
        )}
        order by h.distance, h.kind desc, h.grant_id`,
  )
  const byHolder = new Map<Id, Reason[]>()
  for (const { holder, ...reason } of held)
    byHolder.set(holder, [...(byHolder.get(holder) ?? []), reason])
  const forEveryone = await publicReasons(req, node)
  const asAdmin: Reason = {
    source: 'systemAdmin',
    level: 'admin',
    node: null,
    nodeName: null,
    ...NO_DETAILS,
  }
  return ({ id, isAdmin }) => [
    ...(isAdmin ? [asAdmin] : []),
    ...(byHolder.get(id) ?? []),
    ...forEveryone,
  ]
}

async function explainFor(req: PayloadRequest, person: Member, nodeId: Id): Promise<Explanation> {
  const node = await accessToNode(req, person, nodeId)
  if (!node) return { abilities: noAbilities(), reasons: [] }
  const reasonsOf = await reasonsOn(req, { node, people: [person], conditions: person.conditions })
  return { abilities: node.abilities, reasons: reasonsOf(person) }
}

/** What the caller, or with `share` another user, may do with a node, and why. */
export async function explainAccess(
  req: PayloadRequest,
  { id, user }: { id: Id; user?: Id | undefined },
): Promise<Explanation> {
  const caller = await requireMember(req)
  const node = await requireKnown(req, id)
  if (user === undefined || user === caller.id) return explainFor(req, caller, id)

  await assertAbility(req, node, 'share', 'ask about someone else')
  const person = await loadMember(req, user)
  if (person) return explainFor(req, person, id)
  const { users } = tablesOf(req.payload)
  if (await queryOne(req, sql`select 1 from ${users} where id = ${user}`)) {
    return { abilities: noAbilities(), reasons: [] }
  }
  throw new ChanceryError('record.not_found', 'There is no such user. Check the id in "user".')
}

const viewersOf = (payload: Payload, node: Id) =>
  sql`from ${tablesOf(payload).users} u where ${userHasAbility(payload, { node, ability: 'view' })}`

/** Those who can view a node, and why, for a caller whose `share` on it is established. */
export async function describePeopleWithAccess(
  req: PayloadRequest,
  node: NodeAccess,
  rows = sql``,
): Promise<PersonWithAccess[]> {
  const { payload } = req
  const people = await query<Person & { name: string; email: string | null }>(
    req,
    sql`select u.id, ${isSystemAdmin(payload)} as "isAdmin", ${displayName(payload)} as name,
          ${optionalText(payload, 'email')} as email
        ${viewersOf(payload, node.id)} order by lower(${displayName(payload)}), u.id ${rows}`,
  )
  const reasonsOf = await reasonsOn(req, { node, people })
  return people.map((person) => {
    const reasons = reasonsOf(person)
    const levels = reasons.flatMap(({ level }) => level ?? [])
    const abilities = abilitiesFrom(levels, node.effectiveVisibility === 'public')
    return { user: person.id, name: person.name, email: person.email, abilities, reasons }
  })
}

export async function listPeopleWithAccess(
  req: PayloadRequest,
  { id, page, limit }: { id: Id; page: number; limit: number },
): Promise<Page & { people: PersonWithAccess[] }> {
  const node = await requireAbility(req, id, 'share', 'see who has access')
  const { totalDocs } = await queryExactlyOne<{ totalDocs: number }>(
    req,
    sql`select count(*)::int as "totalDocs" ${viewersOf(req.payload, id)}`,
  )
  const rows = sql`limit ${limit} offset ${(page - 1) * limit}`
  const people = await describePeopleWithAccess(req, node, rows)
  return { people, totalDocs, page, hasNextPage: page * limit < totalDocs }
}
