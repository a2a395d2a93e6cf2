// Deleting a node trashes it, or purges it if it is in the trash. No hook can stop Payload's delete
// without failing it, so the adapter's own step is replaced. The hooks have authorised it by then.
import type { PostgresAdapter } from '@payloadcms/db-postgres'
import { createLocalReq } from 'payload'

import { slugsOf } from '../core/settings.ts'
import { purge } from '../documents/tree/purge.ts'
import type { StoredNode } from '../documents/tree/storedNode.ts'
import type { Patch } from './patch.ts'

function trashOrPurgeOnDelete(adapter: PostgresAdapter): void {
  const deleteOne = adapter.deleteOne.bind(adapter)
  adapter.deleteOne = async (args) => {
    const { collection, where } = args
    if (collection !== slugsOf(adapter.payload).nodes) return deleteOne(args) as Promise<unknown>
    const req = await createLocalReq({ req: args.req }, adapter.payload)
    const node = await adapter.findOne<StoredNode>({ collection, where, req })
    const doc = await adapter.findOne(args)
    if (!node) return null
    if (node.deletedAt) {
      await purge(req, node)
      return doc
    }
    const data = { deletedAt: new Date().toISOString() }
    await req.payload.update({ collection, id: node.id, data, depth: 0, req })
    return { ...doc, ...data }
  }
}

export const deleteToTrash: Patch = {
  needs: ['deleteOne', 'findOne'],
  onAdapter: trashOrPurgeOnDelete,
}
