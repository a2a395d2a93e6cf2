// The last step before a node is stored: check the invariants and fill in the derived fields.
import type { PayloadRequest } from 'payload'

import { userIdOf } from '../../access/member.ts'
import { changesBetween } from '../../core/changes.ts'
import { ChanceryError, invalid } from '../../core/errors.ts'
import { sameId } from '../../core/ids.ts'
import { renderMarkdown } from '../../core/markdown.ts'
import { findUnattachedFile } from '../files/fileRows.ts'
import { checkNoCycle, checkPlacement, heightOf, loadParent } from './placement.ts'
import { checkNotBeingPurged } from './purge.ts'
import { checkNotRetained } from './retention.ts'
import type { StoredNode } from './storedNode.ts'
import { lockTree, RESHAPING_FIELDS } from './treeLock.ts'
import { effectiveVisibilityOf } from './visibility.ts'

type Derived = Partial<StoredNode>

function checkContent({ kind, content, draftContent }: StoredNode): void {
  if ((content || draftContent) && kind !== 'note')
    throw invalid(`content: only a note has it, and this is a ${kind}.`)
}

function checkPersonalCabinet(node: StoredNode): void {
  if (!node.personalFor) return
  const isIntact =
    node.kind === 'cabinet' &&
    node.visibility === 'personal' &&
    sameId(node.owner, node.personalFor) &&
    !node.deletedAt
  if (isIntact) return
  throw invalid(
    'A personal cabinet stays personal and stays with its member. Move or share what is in it instead.',
  )
}

/** The fields that follow from a new file or a new text. A note is indexed as it is saved. */
async function versionFields(
  req: PayloadRequest,
  node: StoredNode,
  version: number,
): Promise<Derived> {
  if (node.kind === 'note')
    return {
      contentHtml: await renderMarkdown(node.content ?? ''),
      version,
      indexStatus: 'indexed',
    }
  if (node.kind !== 'document') return {}
  const facts = await findUnattachedFile(req, node.file)
  if (!facts) throw invalid('kind: a document needs a file. Upload one to make a document.')
  return { ...facts, version, indexStatus: 'pending', indexNote: null }
}

export async function prepareNewNode(req: PayloadRequest, node: StoredNode): Promise<Derived> {
  checkContent(node)
  checkPersonalCabinet(node)
  // Already held, unless a hook of the host changed the parent.
  await lockTree(req, 'shared', [node.parent])
  const parent = await loadParent(req, node.parent ?? null)
  checkPlacement(node.kind, parent)
  return {
    ...(await versionFields(req, node, 1)),
    createdBy: userIdOf(req) ?? null,
    effectiveVisibility: effectiveVisibilityOf(node, parent),
    revision: 1,
  }
}

async function nextVersion(
  req: PayloadRequest,
  before: StoredNode,
  node: StoredNode,
): Promise<Derived> {
  if ((node.content ?? '') === (before.content ?? '') && sameId(node.file, before.file)) return {}
  const losesApproval = before.status === 'approved' && node.status === 'approved' && !node.minor
  return {
    ...(await versionFields(req, node, (before.version ?? 0) + 1)),
    ...(losesApproval && { status: 'review' }),
  }
}

export async function prepareChangedNode(
  req: PayloadRequest,
  before: StoredNode,
  node: StoredNode,
): Promise<Derived> {
  if (node.kind !== before.kind)
    throw invalid(`kind: a ${before.kind} cannot become a ${node.kind}.`)
  if (before.deletedAt && node.deletedAt) {
    throw new ChanceryError('node.in_trash', 'This item is in the trash. Restore it first.')
  }
  checkContent(node)
  checkPersonalCabinet(node)

  // Already held, unless a hook of the host made the change.
  if (Object.keys(changesBetween(before, node, RESHAPING_FIELDS)).length > 0)
    await lockTree(req, 'exclusive', [before.id, node.parent])
  if (before.deletedAt) await checkNotBeingPurged(req, before)

  const moves = !sameId(node.parent, before.parent)
  if (moves) await checkNoCycle(req, before.id, node.parent)
  const parent = await loadParent(req, node.parent)
  if (moves || before.deletedAt) checkPlacement(node.kind, parent, await heightOf(req, before.id))
  if (node.deletedAt) {
    await checkNotRetained(req, before)
    if (moves || node.legalHold !== before.legalHold || node.retainUntil !== before.retainUntil)
      throw invalid(
        'deletedAt: trash an item in a request of its own, not with a move, a hold or a period.',
      )
  }

  return {
    ...(await nextVersion(req, before, node)),
    ...(node.retainUntil !== before.retainUntil && { retentionAnnouncedAt: null }),
    deletedAt: node.deletedAt ? new Date().toISOString() : null,
    effectiveVisibility: effectiveVisibilityOf(node, parent),
    revision: before.revision + 1,
  }
}
