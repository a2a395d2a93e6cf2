// The roles that groups give. An identity lists those that its person holds for no other reason.
import type { PayloadRequest } from 'payload'

import { roleHolders } from '../access/people.ts'
import type { OidcSettings } from '../core/oidcSettings.ts'
import { slugsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { query, queryBoolean, type SQL, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { matchGroups, sampleOf } from './groupMatching.ts'
import type { Identity } from './identity.ts'
import { unmatchedGroupsWarning, withheldGroupsWarning } from './warnings.ts'

/** What admins should know of a sign-in's groups. It goes into that sign-in's audit entry. */
export type GroupFaults = { unmatchedGroups?: string[]; groupsWithheld?: true }

/** Release 0.1.0 also listed roles that had been given by hand before. Only the audit log knows which. */
function wasAddedByHand(req: PayloadRequest, user: Id, role: Id): Promise<boolean> {
  const entry = JSON.stringify([role])
  return queryBoolean(
    req,
    sql`select action = 'user.create' or actor_name is not null from ${tablesOf(req.payload).auditLogs}
        where action in ('user.create', 'user.update') and changes->>'user' = ${String(user)}
          and changes->'roles'->'to' @> ${entry}::jsonb
          and not coalesce(changes->'roles'->'from' @> ${entry}::jsonb, false)
        order by created_at desc limit 1`,
  )
}

/**
 * Puts `roles` in place of those that the groups of the identities in `which` gave. Returns those
 * of them that the user does not hold otherwise.
 */
export async function replaceGivenRoles(
  req: PayloadRequest,
  user: Id,
  which: SQL,
  roles: Id[],
): Promise<Id[]> {
  const { payload } = req
  const held = await query<{ id: Id; wasGiven: boolean }>(
    req,
    sql`select role_id as id,
          exists (select from ${tablesOf(payload).identities}
                  where ${which} and role_id::text = any(given_roles)) as "wasGiven"
        from ${roleHolders(payload)} held where held.user_id = ${user}`,
  )
  const byHand: Id[] = []
  for (const { id, wasGiven } of held)
    if (!wasGiven || (!roles.includes(id) && (await wasAddedByHand(req, user, id)))) byHand.push(id)
  const wanted = new Set([...byHand, ...roles])
  if (wanted.size !== held.length || held.some(({ id }) => !wanted.has(id))) {
    const data = { chancery: { roles: [...wanted] } }
    await payload.update({ collection: slugsOf(payload).users, id: user, data, depth: 0, req })
  }
  return roles.filter((id) => !byHand.includes(id))
}

/** Gives the roles of the person's groups, and takes back those that only their former groups gave. */
export async function applyGroups(
  req: PayloadRequest,
  oidc: OidcSettings,
  { issuer, subject, groups, areGroupsWithheld }: Identity,
  user: Id,
): Promise<GroupFaults> {
  const { payload } = req
  const { roles, unmatched } = await matchGroups(req, oidc, groups)
  // Also what the groups of a former provider gave, which nothing else would ever take back.
  const given = await replaceGivenRoles(req, user, sql`user_id = ${user}`, roles)
  const unmatchedGroups = sampleOf(unmatched)
  const isThis = sql`issuer = ${issuer} and subject = ${subject}`
  await query(
    req,
    sql`update ${tablesOf(payload).identities} set
          given_roles = case when ${isThis} then ${sql.param(given.map(String))}::text[] end,
          unmatched_groups = case when ${isThis} then ${sql.param(unmatchedGroups)}::text[] end,
          are_groups_withheld = ${isThis} and ${areGroupsWithheld}
        where user_id = ${user}`,
  )
  if (!areGroupsWithheld && unmatched.length === 0) return {}
  const { code, message } = areGroupsWithheld
    ? withheldGroupsWarning([`user ${user}`], 1)
    : unmatchedGroupsWarning(unmatched)
  payload.logger.warn({ code, user }, message)
  return areGroupsWithheld ? { groupsWithheld: true } : { unmatchedGroups }
}
