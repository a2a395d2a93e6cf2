// The first step of every write to a node: parse it, take the locks, and put it to the rules.
// A trusted caller skips only the rules.
import type { PayloadRequest } from 'payload'

import { loadMember, memberOf } from '../../access/member.ts'
import { authorizeDelete } from '../../access/moveRules.ts'
import { assertAbility, requireKnown } from '../../access/nodeAccess.ts'
import { authorizeCreate, authorizeUpdate } from '../../access/nodeRules.ts'
import { changesBetween } from '../../core/changes.ts'
import { ChanceryError, invalid } from '../../core/errors.ts'
import { toId } from '../../core/ids.ts'
import { parse } from '../../core/input.ts'
import { omit, pick } from '../../core/objects.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import type { Write } from '../../core/write.ts'
import { checkExists } from '../../db/records.ts'
import { findUnattachedFile } from '../files/fileRows.ts'
import { isDraftKept } from './keptDrafts.ts'
import { DERIVED_FIELDS, type NodeInput, nodeInput } from './nodeInput.ts'
import { checkParentKind, loadParent } from './placement.ts'
import { lockForPurge } from './purge.ts'
import { leavesRetention, shortensRetention } from './retention.ts'
import { findNode, isTrashed, lockNode, type StoredNode } from './storedNode.ts'
import { lockTree, RESHAPING_FIELDS } from './treeLock.ts'

const RETENTION_FIELDS = ['retainUntil', 'legalHold']

async function checkPeople(req: PayloadRequest, { owner, department }: NodeInput): Promise<void> {
  await checkExists(req, {
    field: 'department',
    slug: slugsOf(req.payload).departments,
    id: department,
  })
  if (owner && !(await loadMember(req, owner))) throw invalid('owner: must be an active member.')
}

async function newFileIn(req: PayloadRequest, data: Write['data']): Promise<Id | undefined> {
  const file = toId(req.payload, slugsOf(req.payload).files, data.file)
  return file !== undefined && (await findUnattachedFile(req, file)) ? file : undefined
}

/** Whom the caller names, or else the caller. An explicit null leaves it to the parent's owner. */
async function trustedOwner(req: PayloadRequest, { owner, parent }: NodeInput) {
  const named = owner === undefined ? (await memberOf(req))?.id : owner
  return named ?? (await loadParent(req, parent ?? null))?.owner
}

export async function checkNodeCreate({ req, data, isTrusted }: Write) {
  const input = parse(nodeInput(req.payload).create, data)
  if (input.deletedAt) throw invalid('deletedAt: a new item cannot start in the trash.')
  if (!input.parent) checkParentKind(input.kind, undefined)
  await lockTree(req, 'shared', [input.parent])

  const owner = await (isTrusted ? trustedOwner(req, input) : authorizeCreate(req, input))
  await checkPeople(req, input)
  const file = await newFileIn(req, data)
  const personalFor = isTrusted ? data.personalFor : undefined
  return { ...omit(data, DERIVED_FIELDS), ...input, owner, file, personalFor }
}

function differences(stored: StoredNode, input: NodeInput): NodeInput {
  const fields = Object.keys(omit(input, ['baseRevision', 'deletedAt'])) as (keyof NodeInput)[]
  const changed = Object.keys(changesBetween<NodeInput>(stored, input, fields))
  const togglesTrash = input.deletedAt !== undefined && !input.deletedAt !== !stored.deletedAt
  return pick(input, togglesTrash ? [...changed, 'deletedAt'] : changed)
}

const reshapes = (changed: NodeInput) =>
  RESHAPING_FIELDS.some((field) => changed[field] !== undefined)

async function loosensRetention(req: PayloadRequest, stored: StoredNode, changed: NodeInput) {
  const { retainUntil, parent } = changed
  if (retainUntil !== undefined && shortensRetention(stored.retainUntil, retainUntil)) return true
  return parent !== undefined && leavesRetention(req, stored.parent, parent)
}

function parseUpdate({ req, data, isDraft }: Write): NodeInput {
  const input = parse(nodeInput(req.payload).update, data)
  if (!isDraft || input.content === undefined) return input
  return { ...omit(input, ['content']), draftContent: input.content }
}

export async function checkNodeUpdate(write: Write, id: Id) {
  const { req, data, isTrusted, inTrash } = write
  const input = parseUpdate(write)
  // Neither a refused write nor a form that sends every field should hold up the whole site.
  if (!isTrusted)
    await assertAbility(req, await requireKnown(req, id, { inTrash }), 'view', 'change it')
  const mode = reshapes(differences(await findNode(req, id), input)) ? 'exclusive' : 'shared'
  await lockTree(req, mode, [id, input.parent])

  const stored = await lockNode(req, id)
  const changed = differences(stored, input)
  if (mode === 'shared' && reshapes(changed)) {
    throw new ChanceryError(
      'write.conflict',
      'Someone has just moved this item or changed its access. Load it again.',
    )
  }
  const file = await newFileIn(req, data)
  const hostFields = {
    ...omit(data, [...DERIVED_FIELDS, 'content', ...Object.keys(input)]),
    ...(file && { file }),
  }
  if (!isTrusted) {
    await authorizeUpdate(req, await requireKnown(req, id, { inTrash }), {
      changed,
      changesOtherFields:
        Object.keys(omit({ ...hostFields, ...changed }, RETENTION_FIELDS)).length > 0,
      loosensRetention: await loosensRetention(req, stored, changed),
    })
  }

  if (input.baseRevision != null && input.baseRevision !== stored.revision) {
    throw new ChanceryError(
      'node.stale_revision',
      `Someone changed this item: it is at revision ${stored.revision}, not ${input.baseRevision}. ` +
        'Load it again and repeat your edit.',
    )
  }
  if (changed.owner === null) throw invalid('owner: cannot be emptied. Name the new owner.')
  await checkPeople(req, changed)
  // A form sends every field, so only a changed text counts as saving the draft.
  const endsDraft =
    changed.content !== undefined && changed.draftContent === undefined && !isDraftKept(req, id)
  return { ...hostFields, ...changed, ...(endsDraft && { draftContent: null }) }
}

export async function checkNodeDelete({ req, isTrusted, inTrash }: Write, id: Id): Promise<void> {
  if (!isTrusted)
    await assertAbility(req, await requireKnown(req, id, { inTrash }), 'manage', 'trash it')
  const isPurge = await isTrashed(req, id)
  await (isPurge ? lockForPurge(req, id) : lockTree(req, 'exclusive', [id]))
  if (!isTrusted) await authorizeDelete(req, await requireKnown(req, id, { inTrash }))
  // To trash it again would undo the restore, and need the cabinet's lock alone.
  if (isPurge && !(await findNode(req, id)).deletedAt)
    throw new ChanceryError('write.conflict', 'Someone has just restored this item.')
}
