import DataLoader from 'dataloader'
import type { PayloadRequest } from 'payload'

import { attachment } from '../core/attachments.ts'
import type { Id } from '../core/types.ts'
import type { Abilities } from '../core/vocabulary.ts'
import { noAbilities } from './levels.ts'
import { memberOf } from './member.ts'
import { standingsOn } from './standing.ts'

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

/** What the caller may do with a node. */
export const abilitiesOn = (req: PayloadRequest, id: Id): Promise<Abilities> =>
  loaderFor(req).load(id)
