import type { PostgresAdapter } from '@payloadcms/db-postgres'
import type {
  CollectionAfterChangeHook,
  CollectionBeforeChangeHook,
  CollectionBeforeDeleteHook,
  CollectionBeforeOperationHook,
  FieldHook,
} from 'payload'

import { abilitiesOn } from '../access/abilities.ts'
import { demand, requireKnown } from '../access/standing.ts'
import { slugsOf } from '../core/settings.ts'
import { admitCreate, admitDelete, admitUpdate } from '../documents/tree/admitNodeWrite.ts'
import { completeChangedNode, completeNewNode } from '../documents/tree/completeNode.ts'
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
  return { ...data, ...derived }
}

export const settleNode: CollectionAfterChangeHook<StoredNode> = async (hook) => {
  const { data, doc, operation, previousDoc, req } = hook
  const node = written(previousDoc, { ...data, id: doc.id })
  await (operation === 'create'
    ? settleNewNode(req, node)
    : settleChangedNode(req, previousDoc, node))
}

export const trashInstead: CollectionBeforeDeleteHook = async ({ collection, id, req }) => {
  const data = { deletedAt: new Date().toISOString() }
  await req.payload.update({ collection: collection.slug, id, data, depth: 0, req })
}

/** No hook can stop Payload's delete without failing it, so the adapter is told to keep the row. */
export function keepDeletedNodes(adapter: PostgresAdapter): void {
  const deleteOne = adapter.deleteOne.bind(adapter)
  adapter.deleteOne = (args) =>
    args.collection === slugsOf(adapter.payload).nodes ? adapter.findOne(args) : deleteOne(args)
}

export const readAbilities: FieldHook<StoredNode> = ({ data, req }) =>
  data?.id === undefined ? undefined : abilitiesOn(req, data.id)
