// A copy is a download and an upload. Making a document from a template is a copy too.
import type { PayloadRequest } from 'payload'

import { type NodeAccess, requireAbility } from '../../access/nodeAccess.ts'
import { authorizeCreate } from '../../access/nodeRules.ts'
import { requireMember } from '../../access/refusals.ts'
import { recordChange } from '../../audit/record.ts'
import { invalid } from '../../core/errors.ts'
import { pick } from '../../core/objects.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Breadcrumb, Id, NodeDoc } from '../../core/types.ts'
import { requireFile } from '../files/download.ts'
import {
  checkQuota,
  findFile,
  insertFile,
  type NewFile,
  type StoredFile,
} from '../files/fileRows.ts'
import { commitFiles, duplicateFile } from '../files/intake.ts'
import { removeUnsavedBytes } from '../files/orphanedBytes.ts'
import { unavailability } from '../files/scanning.ts'
import { checkPlacement, loadParent } from './placement.ts'
import { readNode } from './readNodes.ts'
import { findNode } from './storedNode.ts'
import { knownDescendants, type SubtreeNode } from './subtree.ts'
import { cutsInheritance } from './visibility.ts'

const MOST_ITEMS = 1000
const COPIED_FIELDS = [
  'name',
  'kind',
  'order',
  'description',
  'tags',
  'category',
  'metadata',
  'content',
  'isTemplate',
]

export type Copied = { doc: NodeDoc; skipped: Breadcrumb[] }
type Wanted = { id: Id; parent?: Id | null | undefined; name?: string | null | undefined }

async function plan(req: PayloadRequest, root: Breadcrumb) {
  const isCopied = (descendant: SubtreeNode) => descendant.canDownload && !descendant.isCut
  const files = new Map<Id, StoredFile>(
    root.kind === 'document' ? [[root.id, await requireFile(req, root)]] : [],
  )
  const [below, skipped]: [SubtreeNode[], Breadcrumb[]] = [[], []]
  for (const descendant of await knownDescendants(req, root.id, {
    most: MOST_ITEMS,
    enters: isCopied,
  })) {
    const { id, name, kind } = descendant
    const file = kind === 'document' && isCopied(descendant) ? await findFile(req, id) : undefined
    if (!isCopied(descendant) || (file && unavailability(req.payload, file)))
      skipped.push({ id, name, kind })
    else if (below.push(descendant) && file) files.set(id, file)
  }
  return { below, skipped, files }
}

async function duplicateAll(
  req: PayloadRequest,
  files: Map<Id, StoredFile>,
): Promise<Map<Id, NewFile>> {
  const copies = new Map<Id, NewFile>()
  try {
    for (const [id, file] of files) copies.set(id, await duplicateFile(req.payload, file))
    return copies
  } catch (error) {
    await removeUnsavedBytes(
      req.payload,
      [...copies.values()].map(({ storageName }) => storageName),
    )
    throw error
  }
}

/** A copy beside its source stays as hidden as that is. Elsewhere it inherits, as an upload would. */
async function keptCut(req: PayloadRequest, root: NodeAccess, parent: Id | null, owner: Id | null) {
  const source = await findNode(req, root.id)
  if (parent !== root.parent || !cutsInheritance(source)) return {}
  if (owner === (await requireMember(req)).id)
    return pick(source, ['visibility', 'inheritPermissions'])
  throw invalid(`parent: a copy beside "${root.name}" would open it to others. Name another place.`)
}

export async function copyNode(req: PayloadRequest, wanted: Wanted): Promise<Copied> {
  const member = await requireMember(req)
  const root = await requireAbility(req, wanted.id, 'download', 'copy it')
  const parent = wanted.parent ?? root.parent
  await authorizeCreate(req, { parent })
  checkPlacement(root.kind, await loadParent(req, parent))
  const { below, skipped, files } = await plan(req, root)
  await checkQuota(
    req,
    member.id,
    [...files.values()].reduce((sum, { fileSize }) => sum + fileSize, 0),
  )
  const stored = await duplicateAll(req, files)

  return commitFiles(req, [...stored.values()], async () => {
    // The quota's lock comes before the tree's, as in an upload.
    await checkQuota(req, member.id, 0)
    const owner = await authorizeCreate(req, { parent })
    const create = async (id: Id, fields: object): Promise<Id> => {
      const [source, bytes] = [await findNode(req, id), stored.get(id)]
      // The source's cabinet is not locked, so it may have been hidden and rewritten since the plan.
      await requireAbility(req, id, 'download', 'copy it')
      const file = bytes && (await insertFile(req, bytes, member.id))
      // Only `private` is kept, so that a copy is never wider than the place where it lands.
      const visibility = source.visibility === 'private' ? 'private' : 'inherit'
      const data = { ...pick(source, COPIED_FIELDS), visibility, file, ...fields }
      const copy = await req.payload.create({
        collection: slugsOf(req.payload).nodes,
        // The parent's owner may be suspended, or nobody, and so cannot be named.
        data: { ...data, owner: owner === member.id ? owner : null },
        depth: 0,
        select: {},
        req,
      })
      await recordChange(req, {
        action: 'node.download',
        node: source,
        changes: { version: source.version, copy: copy.id },
      })
      return copy.id
    }
    const top = await create(root.id, {
      ...(await keptCut(req, root, parent, owner)),
      parent,
      isTemplate: false,
      name: wanted.name ?? root.name,
    })
    const copies = new Map([[root.id, top]])
    for (const descendant of below)
      copies.set(
        descendant.id,
        await create(descendant.id, { parent: copies.get(descendant.parent) }),
      )
    return { doc: await readNode(req, top), skipped }
  })
}
