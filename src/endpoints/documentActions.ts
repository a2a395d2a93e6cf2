import type { PayloadRequest } from 'payload'
import { z } from 'zod'

import { explainAccess, listPeopleWithAccess } from '../access/explain.ts'
import { requireKnown } from '../access/standing.ts'
import { invalid } from '../core/errors.ts'
import type { IdIn } from '../core/input.ts'
import { oneOf, text } from '../core/input.ts'
import { slugsOf } from '../core/settings.ts'
import type { Id, NodeDoc } from '../core/types.ts'
import { EFFECTIVE_VISIBILITIES } from '../core/vocabulary.ts'
import { ITEM_SORTS, listItems } from '../documents/tree/listItems.ts'
import { openNode } from '../documents/tree/openNode.ts'
import { defineAction, paging } from './action.ts'

const MAX_PATH_LENGTH = 30_000

export const location = (id: IdIn) => ({
  parent: id('nodes').nullish(),
  path: text(MAX_PATH_LENGTH).optional(),
})

export const items = defineAction(
  {
    method: 'get',
    path: '/items',
    returns: 'Listing',
    input: (id: IdIn) =>
      z.object({
        ...location(id),
        tab: oneOf(['all', ...EFFECTIVE_VISIBILITIES]).default('all'),
        search: text(255).optional(),
        sort: oneOf(ITEM_SORTS).optional(),
        ...paging,
      }),
  },
  listItems,
)

export const document = defineAction(
  {
    method: 'get',
    path: '/documents/:id',
    returns: 'OpenedNode',
    input: (id: IdIn) => z.object({ id: id('nodes'), key: text(100).optional() }),
  },
  openNode,
)

async function update(req: PayloadRequest, id: Id, data: Partial<NodeDoc>, trash: boolean) {
  const collection = slugsOf(req.payload).nodes
  const doc = await req.payload.update({
    collection,
    id,
    data,
    trash,
    depth: 0,
    overrideAccess: false,
    req,
  })
  return { doc: doc as NodeDoc }
}

export const trash = defineAction(
  {
    method: 'post',
    path: '/documents/:id/trash',
    returns: 'NodeResult',
    input: (id: IdIn) => z.object({ id: id('nodes') }),
  },
  (req, { id }) => update(req, id, { deletedAt: new Date().toISOString() }, false),
)

export const restore = defineAction(
  {
    method: 'post',
    path: '/documents/:id/restore',
    returns: 'NodeResult',
    input: (id: IdIn) => z.object({ id: id('nodes'), parent: id('nodes').optional() }),
  },
  async (req, { id, parent }) => {
    const node = await requireKnown(req, id, { inTrash: true })
    if (!node.isTrashed && node.abilities.view) throw invalid(`"${node.name}" is not in the trash.`)
    return update(req, id, { deletedAt: null, parent }, true)
  },
)

export const permissions = defineAction(
  {
    method: 'get',
    path: '/permissions/:id',
    returns: 'Explanation',
    input: (id: IdIn) => z.object({ id: id('nodes'), user: id('users').optional() }),
  },
  explainAccess,
)

export const people = defineAction(
  {
    method: 'get',
    path: '/permissions/:id/people',
    returns: 'People',
    input: (id: IdIn) => z.object({ id: id('nodes'), ...paging }),
  },
  listPeopleWithAccess,
)
