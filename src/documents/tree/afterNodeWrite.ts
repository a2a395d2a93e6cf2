// What follows once a node is stored, in the same transaction: its subtree, and the audit log.
import type { PayloadRequest } from 'payload'

import { userIdOf } from '../../access/member.ts'
import { recordChange } from '../../audit/record.ts'
import { changesBetween } from '../../core/changes.ts'
import type { ArrivedNode } from '../../core/events.ts'
import { sameId } from '../../core/ids.ts'
import { settingsOf } from '../../core/settings.ts'
import { sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { attachFile } from '../files/fileRows.ts'
import { indexContent, indexDescription, queueIndexing } from '../search/writeIndex.ts'
import { recordVersion } from '../versions/history.ts'
import { addToAncestry, relinkAncestry } from './ancestry.ts'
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
  'versionNote',
  'minor',
] as const

const DESCRIBING_FIELDS = ['name', 'fileName', 'tags', 'category', 'description', 'metadata']

const ancestryEntryOf = (node: StoredNode) => ({
  id: node.id,
  parent: node.parent ?? null,
  isCut: cutsInheritance(node),
})

const announce = (req: PayloadRequest, node: StoredNode, how: Omit<ArrivedNode, 'id' | 'parent'>) =>
  settingsOf(req.payload).onEvent(req, {
    type: 'node.arrived',
    node: { id: node.id, parent: node.parent ?? null, ...how },
  })

async function recordNewVersion(req: PayloadRequest, node: StoredNode): Promise<void> {
  const { id, version, file, content = null, versionNote: note = null, minor } = node
  await recordVersion(req, {
    node: id,
    version,
    note,
    minor: minor ?? false,
    content,
    by: userIdOf(req) ?? null,
  })
  // Also for a file, so that the words of the version before are gone at once.
  await indexContent(req, id, content ?? '')
  await announce(req, node, { isNew: version === 1 })
  if (!file) return
  await attachFile(req, file, node)
  await queueIndexing(req, sql`select id from ${tablesOf(req.payload).nodes} where id = ${id}`)
}

export async function afterNodeCreated(req: PayloadRequest, node: StoredNode): Promise<void> {
  if (node.kind !== 'document') await addToAncestry(req, ancestryEntryOf(node))
  if (node.version) await recordNewVersion(req, node)
  await indexDescription(req, node)
  const changes = changesBetween({}, node, AUDITED_FIELDS)
  await recordChange(req, { action: node.file ? 'node.upload' : 'node.create', node, changes })
}

function actionFor(before: StoredNode, node: StoredNode): string {
  if (node.deletedAt) return 'node.trash'
  if (before.deletedAt) return 'node.restore'
  if (!sameId(before.parent, node.parent)) return 'node.move'
  return node.file && node.version !== before.version ? 'node.upload' : 'node.update'
}

export async function afterNodeUpdated(req: PayloadRequest, before: StoredNode, node: StoredNode) {
  if (!sameId(before.parent, node.parent) || cutsInheritance(before) !== cutsInheritance(node)) {
    await relinkAncestry(req, ancestryEntryOf(node))
  }
  // Lifting a cut publishes a node, as moving it does.
  if (cutsInheritance(before) && !cutsInheritance(node))
    await announce(req, node, { isNew: true, movedFrom: null })
  else if (!sameId(before.parent, node.parent) && !before.deletedAt)
    await announce(req, node, { isNew: true, movedFrom: before.parent ?? null })
  if (before.effectiveVisibility !== node.effectiveVisibility)
    await passVisibilityDown(req, node.id)
  if (before.deletedAt || node.deletedAt) {
    await passTrashDown(req, node.id, { from: before.deletedAt ?? null, to: node.deletedAt })
  }
  if (node.version !== before.version) await recordNewVersion(req, node)
  const changes = changesBetween(before, node, AUDITED_FIELDS)
  if (DESCRIBING_FIELDS.some((field) => field in changes)) await indexDescription(req, node)
  const isAutosave = node.draftContent !== before.draftContent && Object.keys(changes).length === 0
  if (isAutosave && node.deletedAt === before.deletedAt) return
  await recordChange(req, { action: actionFor(before, node), node, changes })
}
