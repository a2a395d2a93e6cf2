// Nodes as the caller's own API call would give them, with the host's hooks and field access.
import type { PayloadRequest } from 'payload'

import { withKnownAbilities } from '../../access/abilities.ts'
import { accessToNodes, type NodeAccess } from '../../access/nodeAccess.ts'
import { requireMember } from '../../access/refusals.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id, NodeDoc } from '../../core/types.ts'

const asCaller = (req: PayloadRequest) =>
  ({ collection: slugsOf(req.payload).nodes, depth: 0, overrideAccess: false, req }) as const

export const readNode = async (req: PayloadRequest, id: Id) =>
  (await req.payload.findByID({ ...asCaller(req), id })) as NodeDoc

export const changeNode = async (
  req: PayloadRequest,
  id: Id,
  data: Record<string, unknown>,
  { inTrash = false } = {},
) => (await req.payload.update({ ...asCaller(req), id, data, trash: inTrash })) as NodeDoc

const AS_LIST = {
  select: { content: false, contentHtml: false, draftContent: false },
  joins: false,
  pagination: false,
} as const

function inOrderOf(ids: Id[], docs: { id: Id }[]): NodeDoc[] {
  const byId = new Map(docs.map((doc) => [doc.id, doc as NodeDoc]))
  return ids.flatMap((id) => byId.get(id) ?? [])
}

/** Those of the nodes that the caller can view, in the order given, without the text of notes. */
export async function readNodes(
  req: PayloadRequest,
  ids: Id[],
  sharedParent?: NodeAccess,
): Promise<NodeDoc[]> {
  const accessList = await accessToNodes(req, await requireMember(req), ids, sharedParent)
  const { docs } = await req.payload.find({
    ...asCaller(
      withKnownAbilities(req, new Map(accessList.map(({ id, abilities }) => [id, abilities]))),
    ),
    ...AS_LIST,
  })
  return inOrderOf(ids, docs)
}

export async function readTrashedNodes(req: PayloadRequest, ids: Id[]): Promise<NodeDoc[]> {
  if (ids.length === 0) return []
  const where = { id: { in: ids } }
  const { docs } = await req.payload.find({ ...asCaller(req), ...AS_LIST, where, trash: true })
  return inOrderOf(ids, docs)
}
