import type { PayloadRequest } from 'payload'

import { isLinkKeyFor, linkKeyFor, linkTo } from '../../access/linkKeys.ts'
import { assertAbility, requireKnown } from '../../access/nodeAccess.ts'
import { recordAttempt } from '../../audit/record.ts'
import type { Id, LockedStub, NodeDoc } from '../../core/types.ts'
import { recordVisit } from '../personal/visitsAndFavourites.ts'
import { readNode } from './readNodes.ts'

/** `key` and `link` are what "copy link" gives to a colleague. */
export type OpenedNode = { doc: NodeDoc | LockedStub; key: string; link: string }

/** Reads a node and records the view. With the key of a copied link, a locked node gives its stub. */
export async function openNode(
  req: PayloadRequest,
  { id, key: givenKey }: { id: Id; key?: string | undefined },
): Promise<OpenedNode> {
  const node = await requireKnown(req, id, { key: givenKey })
  const key = linkKeyFor(req.payload, id)
  const link = linkTo(req.payload, id)
  if (!node.abilities.view && isLinkKeyFor(req.payload, id, givenKey)) {
    return { doc: { id, name: node.name, kind: node.kind, locked: true }, key, link }
  }
  await assertAbility(req, node, 'view', 'open it')
  const doc = await readNode(req, id)
  await recordVisit(req, id)
  await recordAttempt(req, { action: 'node.view', node, changes: { version: doc.version } })
  return { doc, key, link }
}
