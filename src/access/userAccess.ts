import type { Access, FieldAccess, PayloadRequest } from 'payload'

import { sameId } from '../core/ids.ts'
import { settingsOf, slugsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { queryBoolean, queryExactlyOne, type Scope, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { isSystemAdmin } from './collectionAccess.ts'
import { loadMember, userIdOf } from './member.ts'
import { isMemberByRecord, isSystemAdminByRecord } from './people.ts'
import { denial } from './refusals.ts'

export const isSuspended = (scope: Scope, id: Id): Promise<boolean> =>
  queryBoolean(
    scope,
    sql`select chancery_status = 'suspended' from ${tablesOf(scope.payload).users} where id = ${id}`,
  )

/** True for a user of the host who is not suspended, whether or not they are a member. */
export async function isNotSuspended({ req }: { req: PayloadRequest }): Promise<boolean> {
  const id = userIdOf(req)
  return id !== undefined && !(await isSuspended(req, id))
}

/** Where the provider is required, system admins keep a way in for the day that it fails. */
export const mayUsePassword = async (scope: Scope, id: Id): Promise<boolean> =>
  !settingsOf(scope.payload).oidc?.required || (await loadMember(scope, id))?.isAdmin === true

const adminOrSelf: Access = async (args) =>
  (await isSystemAdmin(args)) ||
  ((await isNotSuspended(args)) && { id: { equals: userIdOf(args.req) } })

/** Where the host left `read` unset, which would show every user to anyone who is signed in. */
export const defaultUserRead: Access = async (args) => {
  const { req } = args
  const id = userIdOf(req)
  if (id === undefined) {
    const panelUsers = req.payload.config.admin.user
    return req.user?.collection === panelUsers && panelUsers !== slugsOf(req.payload).users
  }
  if (await isNotSuspended(args)) return true
  // The panel needs one's own account even to say that it is shut out.
  return { id: { equals: id } }
}

/** For the keys that the host left unset, where Payload would let any user change any other. */
export const narrowedUserAccess = {
  create: isSystemAdmin,
  update: adminOrSelf,
  delete: isSystemAdmin,
  unlock: isSystemAdmin,
} satisfies Record<string, Access>

export const membershipAccess: Record<'create' | 'read' | 'update', FieldAccess> = {
  create: isSystemAdmin,
  update: isSystemAdmin,
  read: (args) =>
    (args.id !== undefined && sameId(args.id, userIdOf(args.req))) || isSystemAdmin(args),
}

/** Field access alone would drop the change and answer 200. */
export async function authorizeMembershipChange(req: PayloadRequest): Promise<void> {
  if (await isSystemAdmin({ req })) return
  const message = 'Only a system admin changes roles, departments, status, quota or admin rights.'
  throw await denial(req, { needs: 'systemAdmin' }, message)
}

export type MembershipByRecord = { isAdmin: boolean; isMember: boolean }

/** What a user's fields say of them, also if it does not count yet, as while their address is unproven. */
export const membershipByRecord = (scope: Scope, id: Id): Promise<MembershipByRecord> =>
  queryExactlyOne<MembershipByRecord>(
    scope,
    sql`select ${isSystemAdminByRecord(scope.payload)} as "isAdmin", ${isMemberByRecord(scope.payload)} as "isMember"
        from ${tablesOf(scope.payload).users} u where u.id = ${id}`,
  )

/** Nobody becomes a member or a system admin by editing their own account. */
export async function refuseSelfElevation(
  req: PayloadRequest,
  before: MembershipByRecord,
  after: MembershipByRecord,
): Promise<void> {
  const gain =
    after.isAdmin && !before.isAdmin
      ? 'a system admin'
      : after.isMember && !before.isMember && 'a member'
  if (!gain) return
  throw await denial(
    req,
    { needs: 'systemAdmin' },
    `This change would make you ${gain}. Ask a system admin to make it.`,
  )
}
