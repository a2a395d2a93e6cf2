import DataLoader from 'dataloader'
import { isolateObjectProperty, type PayloadRequest } from 'payload'

import { attachment } from '../core/attachments.ts'
import type { Id } from '../core/types.ts'
import type { Abilities } from '../core/vocabulary.ts'
import { noAbilities } from './levels.ts'
import { memberOf } from './member.ts'
import { standingsOn } from './standing.ts'

type Judgement = Map<Id, Abilities>

// The loader only batches, so that a page costs one query. It remembers nothing.
const loaderFor = attachment(
  'abilities',
  (req: PayloadRequest) =>
    new DataLoader<Id, Abilities>(
      async (ids) => {
        const member = await memberOf(req)
        const standings = member ? await standingsOn(req, member, ids) : []
        const byId = new Map(standings.map(({ id, abilities }) => [id, abilities]))
        return ids.map((id) => ({ ...(byId.get(id) ?? noAbilities()) }))
      },
      { cache: false },
    ),
)

const judgedFor = attachment('judged', (): { unread?: Judgement; abilities?: Judgement } => ({}))

/** What the caller may do with a node. */
export const abilitiesOn = async (req: PayloadRequest, id: Id): Promise<Abilities> =>
  judgedFor(req).abilities?.get(id) ?? loaderFor(req).load(id)

/**
 * A stand-in for the request, for one `find` of nodes that the predicate has just judged, which
 * would otherwise be judged twice more. The request itself is not marked, so nothing outlives that.
 */
export function withJudgement(req: PayloadRequest, abilities: Judgement): PayloadRequest {
  const standIn = isolateObjectProperty(req, [])
  Object.assign(judgedFor(standIn), { unread: abilities, abilities })
  return standIn
}

/** The viewable ids of that judgement. Only the first caller gets them. */
export function takeJudgedIds(req: PayloadRequest): Id[] | undefined {
  const judged = judgedFor(req)
  const { unread } = judged
  delete judged.unread
  return unread && [...unread].flatMap(([id, { view }]) => (view ? [id] : []))
}
