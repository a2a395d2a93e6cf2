import type { PayloadRequest } from 'payload'

import { type NodeAccess, requireAbility } from '../../access/nodeAccess.ts'
import { invalid } from '../../core/errors.ts'
import type { Id } from '../../core/types.ts'
import type { Ability } from '../../core/vocabulary.ts'

/** A document or a note on which the caller has the ability. */
export async function requireAcknowledgeable(
  req: PayloadRequest,
  id: Id,
  ability: Ability,
  purpose: string,
): Promise<NodeAccess> {
  const node = await requireAbility(req, id, ability, purpose)
  if (node.kind === 'document' || node.kind === 'note') return node
  throw invalid(`"${node.name}" is a ${node.kind}, and only a document or a note can be read.`)
}
