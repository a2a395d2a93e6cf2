import type {
  CollectionAfterChangeHook,
  CollectionBeforeChangeHook,
  CollectionBeforeOperationHook,
  FieldHook,
} from 'payload'

import { abilitiesOn } from '../access/abilities.ts'
import { assertAbility, requireKnown } from '../access/nodeAccess.ts'
import { withAttachments } from '../core/markdown.ts'
import { dmsUrl } from '../core/urls.ts'
import { afterNodeCreated, afterNodeUpdated } from '../documents/tree/afterNodeWrite.ts'
import {
  checkNodeCreate,
  checkNodeDelete,
  checkNodeUpdate,
} from '../documents/tree/checkNodeWrite.ts'
import { prepareChangedNode, prepareNewNode } from '../documents/tree/prepareNode.ts'
import type { StoredNode } from '../documents/tree/storedNode.ts'
import { checkWrites, idInOperation } from './checkWrites.ts'
import { recordAfterWrite } from './recordAfterWrite.ts'

export const checkNodeWrites = checkWrites({
  create: checkNodeCreate,
  update: checkNodeUpdate,
  delete: checkNodeDelete,
})

/** Tells a locked node (403) from a hidden one (404), and records the denial. */
export const checkNodeRead: CollectionBeforeOperationHook = async (hook) => {
  const { collection, operation, overrideAccess, req } = hook
  if (operation !== 'read' || overrideAccess) return
  const id = idInOperation(req, collection.slug, hook.args)
  if (id === undefined || hook.args.disableErrors) return
  await assertAbility(
    req,
    await requireKnown(req, id, { inTrash: hook.args.trash }),
    'view',
    'open it',
  )
}

export const beforeNodeChange: CollectionBeforeChangeHook<StoredNode> = async (hook) => {
  const { data, operation, originalDoc, req } = hook
  const node = recordAfterWrite(originalDoc, data)
  const derived =
    operation === 'update' && originalDoc
      ? await prepareChangedNode(req, originalDoc, node)
      : await prepareNewNode(req, node)
  // What Payload read has the pictures' addresses filled in, and must not be written back.
  return { ...data, contentHtml: undefined, ...derived }
}

export const afterNodeChange: CollectionAfterChangeHook<StoredNode> = async (hook) => {
  const { data, doc, operation, previousDoc, req } = hook
  const node = recordAfterWrite(previousDoc, { ...data, id: doc.id })
  await (operation === 'create'
    ? afterNodeCreated(req, node)
    : afterNodeUpdated(req, previousDoc, node))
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
