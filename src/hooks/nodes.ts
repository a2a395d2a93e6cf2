import type { PostgresAdapter } from '@payloadcms/db-postgres'
import {
  type CollectionAfterChangeHook,
  type CollectionBeforeChangeHook,
  type CollectionBeforeOperationHook,
  createLocalReq,
  type FieldHook,
} from 'payload'

import { abilitiesOn } from '../access/abilities.ts'
import { demand, requireKnown } from '../access/standing.ts'
import { dmsUrl } from '../core/links.ts'
import { withAttachments } from '../core/markdown.ts'
import { slugsOf } from '../core/settings.ts'
import { admitCreate, admitDelete, admitUpdate } from '../documents/tree/admitNodeWrite.ts'
import { completeChangedNode, completeNewNode } from '../documents/tree/completeNode.ts'
import { purge } from '../documents/tree/purge.ts'
import { settleChangedNode, settleNewNode } from '../documents/tree/settleNode.ts'
import type { StoredNode } from '../documents/tree/storedNode.ts'
import { admitWrites, idInOperation } from './admitWrites.ts'
import { written } from './written.ts'

export const admitNodeWrites = admitWrites({
  create: admitCreate,
  update: admitUpdate,
  delete: admitDelete,
})

/** Tells a locked node (403) from a hidden one (404), and records the denial. */
export const admitNodeRead: CollectionBeforeOperationHook = async (hook) => {
  const { collection, operation, overrideAccess, req } = hook
  if (operation !== 'read' || overrideAccess) return
  const id = idInOperation(req, collection.slug, hook.args)
  if (id === undefined || hook.args.disableErrors) return
  await demand(req, await requireKnown(req, id, { inTrash: hook.args.trash }), 'view', 'open it')
}

export const completeNode: CollectionBeforeChangeHook<StoredNode> = async (hook) => {
  const { data, operation, originalDoc, req } = hook
  const node = written(originalDoc, data)
  const derived =
    operation === 'update' && originalDoc
      ? await completeChangedNode(req, originalDoc, node)
      : await completeNewNode(req, node)
  // What Payload read has the pictures' addresses filled in, and must not be written back.
  return { ...data, contentHtml: undefined, ...derived }
}

export const settleNode: CollectionAfterChangeHook<StoredNode> = async (hook) => {
  const { data, doc, operation, previousDoc, req } = hook
  const node = written(previousDoc, { ...data, id: doc.id })
  await (operation === 'create'
    ? settleNewNode(req, node)
    : settleChangedNode(req, previousDoc, node))
}

/** No hook can stop Payload's delete without failing it, so the adapter's own step is replaced. */
export function trashOrPurgeOnDelete(adapter: PostgresAdapter): void {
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

/** A note's pictures are stored by name, and get their address as it is read. */
export const readContentHtml: FieldHook<StoredNode, string | null | undefined> = ({
  data,
  req,
  value,
}) =>
  value &&
  withAttachments(value, (name) =>
    dmsUrl(req.payload, `/documents/${data?.id}/attachments/${encodeURIComponent(name)}`, {
      isAbsolute: false,
    }),
  )

export const readAbilities: FieldHook<StoredNode> = ({ data, req }) =>
  data?.id === undefined ? undefined : abilitiesOn(req, data.id)
