import type { PayloadRequest } from 'payload'

import type { Id } from '../../core/types.ts'
import { perRequest } from '../../core/weakMemo.ts'

const kept = perRequest('keptDrafts', () => new Set<Id>())

export const isDraftKept = (req: PayloadRequest, id: Id): boolean => kept(req).has(id)

/** For a change of a note's text that does not come from its draft, of which no other copy exists. */
export async function keepingDraft<T>(
  req: PayloadRequest,
  id: Id,
  change: () => Promise<T>,
): Promise<T> {
  kept(req).add(id)
  return change().finally(() => kept(req).delete(id))
}
