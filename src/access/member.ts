import type { PayloadRequest } from 'payload'

import { toId } from '../core/ids.ts'
import { settingsOf, slugsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import type { Capability } from '../core/vocabulary.ts'
import { perRequest } from '../core/weakMemo.ts'
import { queryOne, type Scope, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { isForged } from './forgery.ts'
import { departmentAdmins, isActiveMember, isSystemAdmin, roleHolders } from './people.ts'

/** Everything about a person that the predicate reads. */
export type Subject = {
  id: Id
  isAdmin: boolean
  roles: Id[]
  department: Id | null
  /** The departments of which they are an admin. */
  administers: Id[]
  /** The names of the host's conditions that hold for this request. */
  conditions: string[]
}

export type Member = Subject & { capabilities: Capability[] }

const membersSeen = perRequest('members', () => new Map<string, Promise<Member | undefined>>())

/** An active member as the database has them now, outside any request, so under no conditions. */
export async function loadMember(scope: Scope, id: Id): Promise<Member | undefined> {
  const { payload } = scope
  const { users, roleCapabilities } = tablesOf(payload)
  const roles = sql`select held.role_id from ${roleHolders(payload)} held where held.user_id = u.id`
  const member = await queryOne<Omit<Member, 'conditions'>>(
    scope,
    sql`select u.id, ${isSystemAdmin(payload)} as "isAdmin", u.chancery_department_id as department,
          array(${roles}) as roles,
          array(select admin.department_id from ${departmentAdmins(payload)} admin
                where admin.user_id = u.id) as administers,
          array(select distinct value::text from ${roleCapabilities}
                where parent_id in (${roles})) as capabilities
        from ${users} u where u.id = ${id} and ${isActiveMember(payload)}`,
  )
  return member && { ...member, conditions: [] }
}

async function conditionsThatHold(req: PayloadRequest): Promise<string[]> {
  // Payload makes up a request without headers for a Local API call that has none.
  if (req.headers.keys().next().done) return []
  const holding: string[] = []
  for (const [name, condition] of Object.entries(settingsOf(req.payload).conditions)) {
    try {
      if (await condition(req)) holding.push(name)
    } catch (err) {
      req.payload.logger.error({ err }, `The condition "${name}" failed, so it does not hold.`)
    }
  }
  return holding
}

/** The id of the signed-in user, unless they belong to another auth collection or did not make the request. */
export function userIdOf(req: PayloadRequest): Id | undefined {
  const { payload, user } = req
  const { users } = slugsOf(payload)
  return user?.collection === users && !isForged(req) ? toId(payload, users, user.id) : undefined
}

async function loadForRequest(req: PayloadRequest, id: Id): Promise<Member | undefined> {
  const member = await loadMember(req, id)
  return member && { ...member, conditions: await conditionsThatHold(req) }
}

/** The caller, if they are an active member. Only the id of `req.user` is believed. */
export async function memberOf(req: PayloadRequest): Promise<Member | undefined> {
  const id = userIdOf(req)
  if (id === undefined) return undefined
  const seen = membersSeen(req)
  const member = seen.get(String(id)) ?? loadForRequest(req, id)
  seen.set(String(id), member)
  return member
}

/** Call after changing a user, a role or a department. */
export function clearMemberCache(req: PayloadRequest): void {
  membersSeen(req).clear()
}

export const hasCapability = (member: Member, capability: Capability): boolean =>
  member.isAdmin || member.capabilities.includes(capability)
