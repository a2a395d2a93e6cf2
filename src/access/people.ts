// SQL about a row of the users table, which the surrounding query must call `u`.
import type { Payload, Where } from 'payload'

import { settingsOf } from '../core/settings.ts'
import { idsMatching } from '../db/idsMatching.ts'
import { type SQL, sql, sqlAnd, sqlOr } from '../db/sql.ts'
import { columnOf, relationshipColumn, tablesOf } from '../db/tables.ts'

/** False for an account whose address is only the claim of someone at the sign-in provider. */
export const hasTrustedEmail = (payload: Payload): SQL =>
  sql`not exists (select from ${tablesOf(payload).identities} identity
                  where identity.user_id = u.id and identity.is_unverified)`

const readsAddress = (where: Where): boolean =>
  Object.entries(where).some(([key, value]) =>
    Array.isArray(value) ? value.some(readsAddress) : key === 'email',
  )

/** The host may keep deleted users in a trash. */
export const isOutOfTrash = (payload: Payload): SQL =>
  sql`${columnOf(tablesOf(payload).users, 'u', 'deletedAt') ?? sql`null`} is null`

/** By their own record alone, which gives no right while their address is unproven. */
export function isMemberByRecord(payload: Payload): SQL {
  const { members, slugs } = settingsOf(payload)
  return sqlAnd([
    sql`u.chancery_status is distinct from 'suspended'`,
    isOutOfTrash(payload),
    ...(members ? [sql`u.id in ${idsMatching(payload, slugs.users, members)}`] : []),
  ])
}

export function isActiveMember(payload: Payload): SQL {
  const { members } = settingsOf(payload)
  return sqlAnd([
    isMemberByRecord(payload),
    ...(members && readsAddress(members) ? [hasTrustedEmail(payload)] : []),
  ])
}

/** The option `systemAdmins` counts only for those of whom `isTrusted` holds. */
export function isSystemAdmin(payload: Payload, isTrusted = hasTrustedEmail(payload)): SQL {
  const { systemAdmins, slugs } = settingsOf(payload)
  return sqlOr([
    sql`u.chancery_admin is true`,
    ...(systemAdmins
      ? [sql`(u.id in ${idsMatching(payload, slugs.users, systemAdmins)} and ${isTrusted})`]
      : []),
  ])
}

export const isSystemAdminByRecord = (payload: Payload): SQL => isSystemAdmin(payload, sql`true`)

export const hasSystemAdmin = (payload: Payload): SQL =>
  sql`exists (select from ${tablesOf(payload).users} u
              where ${isSystemAdmin(payload)} and ${isActiveMember(payload)})`

/** A text field that the host's users may or may not have. */
export const optionalText = (payload: Payload, field: string): SQL =>
  sql`nullif(${columnOf(tablesOf(payload).users, 'u', field) ?? sql`null`}::text, '')`

export function displayName(payload: Payload): SQL {
  const candidates = ['name', 'email', 'username'].map((field) => optionalText(payload, field))
  return sql`coalesce(${sql.join(candidates, sql`, `)}, u.id::text)`
}

/** A subquery of `(user_id, role_id)`. */
export function roleHolders(payload: Payload): SQL {
  const { userRelationships } = tablesOf(payload)
  const role = relationshipColumn(userRelationships, 'link', settingsOf(payload).slugs.roles)
  return sql`(select link.parent_id as user_id, ${role} as role_id
              from ${userRelationships} link where link.path = 'chancery.roles')`
}

/** A subquery of `(user_id, department_id)`. */
export function departmentAdmins(payload: Payload): SQL {
  const { departmentRelationships } = tablesOf(payload)
  const user = relationshipColumn(departmentRelationships, 'link', settingsOf(payload).slugs.users)
  return sql`(select ${user} as user_id, link.parent_id as department_id
              from ${departmentRelationships} link where link.path = 'admins')`
}
