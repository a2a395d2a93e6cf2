import type { PayloadRequest } from 'payload'

import { requireKnown } from '../../access/nodeAccess.ts'
import { invalid } from '../../core/errors.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id, NodeDoc } from '../../core/types.ts'
import { changeNode } from './readNodes.ts'

export const trashNode = async (req: PayloadRequest, { id }: { id: Id }) => ({
  doc: await changeNode(req, id, { deletedAt: new Date().toISOString() }),
})

async function requireTrashed(req: PayloadRequest, id: Id): Promise<void> {
  const node = await requireKnown(req, id, { inTrash: true })
  // Someone who cannot view it is refused by the write that follows.
  if (!node.isTrashed && node.abilities.view) throw invalid(`"${node.name}" is not in the trash.`)
}

export async function restoreNode(
  req: PayloadRequest,
  { id, parent }: { id: Id; parent?: Id | null | undefined },
) {
  await requireTrashed(req, id)
  return {
    doc: await changeNode(
      req,
      id,
      { deletedAt: null, parent: parent ?? undefined },
      { inTrash: true },
    ),
  }
}

export async function purgeNode(req: PayloadRequest, { id }: { id: Id }) {
  await requireTrashed(req, id)
  const collection = slugsOf(req.payload).nodes
  return {
    doc: (await req.payload.delete({
      collection,
      id,
      trash: true,
      depth: 0,
      overrideAccess: false,
      req,
    })) as NodeDoc,
  }
}
