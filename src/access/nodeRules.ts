import type { PayloadRequest } from 'payload'

import type { Id } from '../core/types.ts'
import type { NodeStatus, Visibility } from '../core/vocabulary.ts'
import { hasCapability } from './member.ts'
import { authorizeMove, authorizeTrash } from './moveRules.ts'
import {
  assertAbility,
  hasPermanentAbility,
  type NodeAccess,
  requireAbility,
} from './nodeAccess.ts'
import { denial, requireCapability, requireMember } from './refusals.ts'

/** The fields of a write that need more than `edit`. */
export type GuardedFields = {
  parent?: Id | null | undefined
  owner?: Id | null | undefined
  department?: Id | null | undefined
  visibility?: Visibility | undefined
  inheritPermissions?: boolean | undefined
  status?: NodeStatus | undefined
  retainUntil?: string | null | undefined
  legalHold?: boolean | undefined
  deletedAt?: string | null | undefined
  minor?: boolean | null | undefined
}

const SHARE_FIELDS = ['owner', 'department', 'visibility', 'inheritPermissions'] as const

/** Decides whether the caller may create this node, and gives the user who is to own it. */
export async function authorizeCreate(
  req: PayloadRequest,
  node: GuardedFields,
): Promise<Id | null> {
  const subject = await requireMember(req)
  const parent = node.parent
    ? await requireAbility(req, node.parent, 'edit', 'add to it')
    : undefined
  if (node.legalHold) await requireCapability(req, 'manageRetention')
  if (!parent) {
    await requireCapability(req, 'createCabinets')
    return node.owner ?? subject.id
  }

  if (await hasPermanentAbility(req, subject, 'edit', parent.id)) {
    return node.owner ?? subject.id
  }

  // Passing access must not become lasting access, so the creator gets no say in who has it.
  const shareFields = Object.entries({
    owner: node.owner && node.owner !== parent.owner,
    department: node.department,
    visibility: node.visibility && node.visibility !== 'inherit',
    inheritPermissions: node.inheritPermissions === false,
    status: node.status === 'approved',
    retainUntil: node.retainUntil,
  }).flatMap(([field, isSet]) => (isSet ? [field] : []))
  if (shareFields.length === 0) return parent.owner
  const message =
    `Your access to "${parent.name}" has an end or a condition, so you cannot set ` +
    `${shareFields.join(', ')} on what you add to it. Leave that to its owner.`
  throw await denial(req, { node: parent, needs: 'share' }, message)
}

export type Update = {
  /** Only the values that differ from what is stored. */
  changed: GuardedFields
  changesOtherFields: boolean
  loosensRetention: boolean
}

export async function authorizeUpdate(req: PayloadRequest, node: NodeAccess, update: Update) {
  const { changed, changesOtherFields, loosensRetention } = update
  const member = await requireMember(req)
  const has = (field: keyof GuardedFields) => changed[field] !== undefined

  await assertAbility(req, node, 'view', 'change it')
  // First, since whether a move leaves a hold behind would tell a hidden target from a missing one.
  if (changed.parent !== undefined) await authorizeMove(req, node, changed.parent)
  if (loosensRetention || has('legalHold')) await requireCapability(req, 'manageRetention', node)
  if (has('retainUntil') && !loosensRetention)
    await assertAbility(req, node, 'share', 'set retainUntil')
  for (const field of SHARE_FIELDS.filter(has))
    await assertAbility(req, node, 'share', `set ${field}`)
  if (changed.minor) await assertAbility(req, node, 'share', 'mark a version as minor')
  if (changed.status === 'approved') await assertAbility(req, node, 'share', 'approve it')
  if (changed.deletedAt) await authorizeTrash(req, node)
  if (changed.deletedAt === null) await assertAbility(req, node, 'manage', 'restore it')

  const isRecordsWork =
    hasCapability(member, 'manageRetention') &&
    (has('legalHold') || has('retainUntil')) &&
    !has('status') &&
    !changesOtherFields
  if (!isRecordsWork) await assertAbility(req, node, 'edit', 'change it')
}
