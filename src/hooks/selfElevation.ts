// The options `members` and `systemAdmins` may name fields that users can edit on themselves, and
// a host's hook may set the membership from such a field.
import type { CollectionAfterChangeHook, CollectionBeforeChangeHook } from 'payload'

import { userIdOf } from '../access/member.ts'
import {
  type MembershipByRecord,
  membershipByRecord,
  refuseSelfElevation,
} from '../access/userAccess.ts'
import { sameId } from '../core/ids.ts'
import type { Id } from '../core/types.ts'
import { perRequest } from '../core/weakMemo.ts'

const selfEdit = perRequest('selfEdit', (): { before?: MembershipByRecord } => ({}))

export const rememberOwnMembership: CollectionBeforeChangeHook<{ id: Id }> = async (hook) => {
  const { data, originalDoc, req } = hook
  const id = userIdOf(req)
  if (id !== undefined && sameId(id, originalDoc?.id))
    selfEdit(req).before = await membershipByRecord(req, id)
  return data
}

export const checkOwnMembership: CollectionAfterChangeHook<{ id: Id }> = async ({
  doc,
  overrideAccess,
  req,
}) => {
  const edit = selfEdit(req)
  if (!edit.before || !sameId(doc.id, userIdOf(req))) return
  const { before } = edit
  delete edit.before
  if (!overrideAccess) await refuseSelfElevation(req, before, await membershipByRecord(req, doc.id))
}
