// What follows once a node is stored, in the same transaction: its subtree, and the audit log.
import type { PayloadRequest } from 'payload'

import { recordChange } from '../../audit/record.ts'
import { changesBetween } from '../../core/changes.ts'
import { sameId } from '../../core/ids.ts'
import { attachFile } from '../files/fileRows.ts'
import { addToAncestry, relink } from './ancestry.ts'
import type { StoredNode } from './storedNode.ts'
import { passTrashDown } from './trash.ts'
import { cutsInheritance, passVisibilityDown } from './visibility.ts'

// A note's text stays out of the log, which is read by people who may not view the note.
const AUDITED_FIELDS = [
  'name',
  'kind',
  'parent',
  'order',
  'description',
  'tags',
  'category',
  'status',
  'department',
  'metadata',
  'isTemplate',
  'owner',
  'visibility',
  'inheritPermissions',
  'retainUntil',
  'legalHold',
  'version',
  'fileName',
  'fileSize',
  'fileType',
  'checksum',
] as const

const placed = (node: StoredNode) => ({
  id: node.id,
  parent: node.parent ?? null,
  isCut: cutsInheritance(node),
})

export async function settleNewNode(req: PayloadRequest, node: StoredNode): Promise<void> {
  if (node.file) await attachFile(req, node.file, node.id)
  else await addToAncestry(req, placed(node))
  const changes = changesBetween({}, node, AUDITED_FIELDS)
  await recordChange(req, { action: node.file ? 'node.upload' : 'node.create', node, changes })
}

function actionFor(before: StoredNode, node: StoredNode): string {
  if (node.deletedAt) return 'node.trash'
  if (before.deletedAt) return 'node.restore'
  return sameId(before.parent, node.parent) ? 'node.update' : 'node.move'
}

export async function settleChangedNode(req: PayloadRequest, before: StoredNode, node: StoredNode) {
  if (!sameId(before.parent, node.parent) || cutsInheritance(before) !== cutsInheritance(node)) {
    await relink(req, placed(node))
  }
  if (before.effectiveVisibility !== node.effectiveVisibility)
    await passVisibilityDown(req, node.id)
  if (before.deletedAt || node.deletedAt) {
    await passTrashDown(req, node.id, { from: before.deletedAt ?? null, to: node.deletedAt })
  }
  const changes = changesBetween(before, node, AUDITED_FIELDS)
  await recordChange(req, { action: actionFor(before, node), node, changes })
}
