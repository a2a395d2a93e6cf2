import DataLoader from 'dataloader'
import { isolateObjectProperty, type PayloadRequest } from 'payload'

import type { Id } from '../core/types.ts'
import type { Abilities } from '../core/vocabulary.ts'
import { weakMemo } from '../core/weakMemo.ts'
import { noAbilities } from './levels.ts'
import { memberOf } from './member.ts'
import { accessToNodes } from './nodeAccess.ts'

type AbilitiesById = Map<Id, Abilities>

// The loader only batches, so that a page costs one query. It remembers nothing.
const loaderFor = weakMemo(
  'abilities',
  (req: PayloadRequest) =>
    new DataLoader<Id, Abilities>(
      async (ids) => {
        const member = await memberOf(req)
        const accessList = member ? await accessToNodes(req, member, ids) : []
        const byId = new Map(accessList.map(({ id, abilities }) => [id, abilities]))
        return ids.map((id) => ({ ...(byId.get(id) ?? noAbilities()) }))
      },
      { cache: false },
    ),
)

const knownFor = weakMemo(
  'knownAbilities',
  (): { unread?: AbilitiesById; abilities?: AbilitiesById } => ({}),
)

/** What the caller may do with a node. */
export const abilitiesOn = async (req: PayloadRequest, id: Id): Promise<Abilities> =>
  knownFor(req).abilities?.get(id) ?? loaderFor(req).load(id)

/**
 * A stand-in for the request, for one `find` of nodes that the predicate has just checked, which
 * would otherwise be checked twice more. The request itself is not marked, so nothing outlives that.
 */
export function withKnownAbilities(req: PayloadRequest, abilities: AbilitiesById): PayloadRequest {
  const standIn = isolateObjectProperty(req, [])
  Object.assign(knownFor(standIn), { unread: abilities, abilities })
  return standIn
}

/** The viewable ids among those. Only the first caller gets them. */
export function takeKnownViewableIds(req: PayloadRequest): Id[] | undefined {
  const known = knownFor(req)
  const { unread } = known
  delete known.unread
  return unread && [...unread].flatMap(([id, { view }]) => (view ? [id] : []))
}
