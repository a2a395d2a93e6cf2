import type {
  CollectionAfterChangeHook,
  CollectionBeforeChangeHook,
  CollectionBeforeOperationHook,
  FieldHook,
} from 'payload'

import { abilitiesOn } from '../access/abilities.ts'
import { demand, requireKnown } from '../access/standing.ts'
import { dmsUrl } from '../core/links.ts'
import { withAttachments } from '../core/markdown.ts'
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
