import type { PayloadRequest } from 'payload'

import { roleHolders } from '../access/people.ts'
import type { OidcSettings } from '../core/oidcSettings.ts'
import { slugsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { isAnyOf, query, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import type { Identity } from './identity.ts'

function roleNames({ groupRoles }: OidcSettings, groups: string[]): string[] {
  if (!groupRoles) return groups
  return Object.entries(groupRoles).flatMap(([group, roles]) =>
    groups.includes(group) ? roles : [],
  )
}

/** Gives the roles of the person's groups, and takes back those that only their former groups gave. */
export async function applyGroups(
  req: PayloadRequest,
  oidc: OidcSettings,
  { issuer, subject, groups }: Identity,
  user: Id,
): Promise<void> {
  if (!groups) return
  const { payload } = req
  const { roles } = tablesOf(payload)
  const names = roleNames(oidc, groups)
  const given = await query<{ id: Id; name: string }>(
    req,
    sql`select id, name from ${roles} where ${isAnyOf(sql`name`, names)}`,
  )
  const missing = names.filter((name) => !given.some((role) => role.name === name))
  if (oidc.groupRoles && missing.length > 0)
    payload.logger.warn(`Groups are mapped to roles that do not exist: ${missing.join(', ')}.`)
  await replaceGivenRoles(req, { issuer, subject }, user, given)
}

/** Roles that the identity's groups never gave stay as they are. */
export async function replaceGivenRoles(
  req: PayloadRequest,
  { issuer, subject }: Pick<Identity, 'issuer' | 'subject'>,
  user: Id,
  given: { id: Id }[],
): Promise<void> {
  const { payload } = req
  const { identities } = tablesOf(payload)
  const isThisIdentity = sql`issuer = ${issuer} and subject = ${subject}`
  const held = await query<{ id: Id; wasGiven: boolean }>(
    req,
    sql`select role_id as id,
          exists (select from ${identities} where ${isThisIdentity} and role_id::text = any(given_roles)) as "wasGiven"
        from ${roleHolders(payload)} held where held.user_id = ${user}`,
  )
  const wanted = new Set(
    [...held.filter(({ wasGiven }) => !wasGiven), ...given].map(({ id }) => id),
  )
  if (wanted.size !== held.length || held.some(({ id }) => !wanted.has(id))) {
    const data = { chancery: { roles: [...wanted] } }
    await payload.update({ collection: slugsOf(payload).users, id: user, data, depth: 0, req })
  }
  const givenIds = sql.param(given.map(({ id }) => String(id)))
  await query(req, sql`update ${identities} set given_roles = ${givenIds} where ${isThisIdentity}`)
}
