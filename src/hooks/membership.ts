import {
  type CollectionAfterChangeHook,
  type CollectionAfterDeleteHook,
  type CollectionBeforeChangeHook,
  type CollectionBeforeDeleteHook,
  type FieldHook,
  Forbidden,
  type PayloadRequest,
} from 'payload'

import { clearMemberCache, loadMember } from '../access/member.ts'
import { hasSystemAdmin } from '../access/people.ts'
import { authorizeMembershipChange } from '../access/userAccess.ts'
import { recordHostChange } from '../audit/record.ts'
import { type Changes, changesBetween } from '../core/changes.ts'
import { ChanceryError } from '../core/errors.ts'
import { idOf, parseId } from '../core/ids.ts'
import { slugsOf } from '../core/settings.ts'
import type { Id, Membership } from '../core/types.ts'
import { perRequest } from '../core/weakMemo.ts'
import { queryBoolean, sessionOf, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { lock } from '../db/transactions.ts'
import { reassignOwnership } from '../documents/grants/ownership.ts'
import { allowMembershipWrite } from './membershipWrites.ts'

type User = {
  id: Id
  email?: string
  username?: string
  password?: string
  deletedAt?: string | null
  chancery?: Membership
}

const adminsTouched = perRequest('adminsTouched', () => new Set<string>())

function normalised({ admin, status, roles, department, quota }: Membership) {
  return {
    admin: admin ?? false,
    status: status ?? 'active',
    roles: (roles ?? []).map((role) => idOf(role)),
    department: idOf(department),
    quota: quota ?? null,
  }
}

const membershipChanges = (before: Membership = {}, after: Membership = {}): Changes =>
  changesBetween(normalised(before), normalised({ ...before, ...after }), [
    'admin',
    'status',
    'roles',
    'department',
    'quota',
  ])

async function lockMembership(req: PayloadRequest): Promise<void> {
  if (await sessionOf(req)) await lock(req, 'membership')
}

export const refuseSelfPromotion: FieldHook<User, Membership | undefined> = async (hook) => {
  const { operation, overrideAccess, previousValue, req, value } = hook
  const isChange = Object.keys(membershipChanges(previousValue, value)).length > 0
  if (operation === 'update' && !overrideAccess && isChange) await authorizeMembershipChange(req)
  return value
}

async function isFirstUser(req: PayloadRequest): Promise<boolean> {
  const isEmpty = () =>
    queryBoolean(req, sql`not exists (select from ${tablesOf(req.payload).users})`)
  if (!(await isEmpty())) return false
  await lockMembership(req)
  return isEmpty()
}

async function rememberIfAdmin(req: PayloadRequest, id: Id): Promise<void> {
  // Host code without a user may do as it likes, such as emptying a test site.
  if (req.user && (await loadMember(req, id))?.isAdmin) adminsTouched(req).add(String(id))
}

async function checkAnAdminRemains(req: PayloadRequest, id: Id): Promise<void> {
  if (!adminsTouched(req).delete(String(id)) || (await loadMember(req, id))?.isAdmin) return
  await lockMembership(req)
  if (await queryBoolean(req, hasSystemAdmin(req.payload))) return
  const message = 'This is the last system admin. Make someone else a system admin first.'
  throw new ChanceryError('member.last_admin', message)
}

export const prepareUser: CollectionBeforeChangeHook<User> = async ({
  data,
  operation,
  originalDoc,
  req,
}) => {
  if (operation === 'create') {
    if (await isFirstUser(req))
      return { ...data, chancery: { ...data.chancery, admin: true, status: 'active' } }
    // That route is public and skips field access, and two callers can both pass its own check.
    if (/\/first-register\/?$/i.test(req.pathname)) throw new Forbidden(req.t)
  } else if (originalDoc) {
    const { id, chancery } = originalDoc
    if (data.password)
      await recordHostChange(req, { action: 'user.password', changes: { user: id } })
    if (Object.keys(membershipChanges(chancery, data.chancery)).length > 0)
      allowMembershipWrite(req, id)
    // Any field may end someone's membership or admin rights: the host's trash, or one that the options select by.
    await rememberIfAdmin(req, id)
    // A reset is taken as proof of the mailbox, so its link must not outlive the address.
    if (data.email && data.email !== originalDoc.email) return { ...data, resetPasswordToken: null }
  }
  return data
}

export const recordUser: CollectionAfterChangeHook<User> = async ({
  data,
  doc,
  operation,
  previousDoc,
  req,
}) => {
  clearMemberCache(req)
  await checkAnAdminRemains(req, doc.id)
  const changes = {
    ...changesBetween(previousDoc, data, ['email', 'username', 'deletedAt']),
    ...membershipChanges(previousDoc.chancery, data.chancery),
  }
  if (Object.keys(changes).length === 0) return
  await recordHostChange(req, {
    action: `user.${operation}`,
    changes: { user: doc.id, ...changes },
  })
}

export const prepareUserDeletion: CollectionBeforeDeleteHook = async ({ id: given, req }) => {
  const id = parseId(req.payload, slugsOf(req.payload).users, given)
  await rememberIfAdmin(req, id)
  await reassignOwnership(req, id)
}

export const recordUserDeletion: CollectionAfterDeleteHook<User> = async ({ doc, req }) => {
  const { id, email } = doc
  clearMemberCache(req)
  await checkAnAdminRemains(req, id)
  await recordHostChange(req, { action: 'user.delete', changes: { user: id, email } })
}
