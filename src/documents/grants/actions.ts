import { z } from 'zod'

import { explainAccess, listPeopleWithAccess } from '../../access/explain.ts'
import { defineAction, nodePath } from '../../core/actions/defineAction.ts'
import { oneNode, paging } from '../../core/actions/inputs.ts'
import { PAGE_FIELDS } from '../../core/actions/results.ts'
import { booleans, ints, list, object, strings } from '../../core/actions/shapes.ts'
import type { IdSchemaFor } from '../../core/input.ts'
import { ABILITIES } from '../../core/vocabulary.ts'
import { removePerson as removeFromSubtree, transferOwnership as transferAll } from './ownership.ts'

const REASON = object('Reason', {
  ...strings('source', 'level'),
  node: 'id',
  ...strings('nodeName', 'through'),
  grant: 'id',
  expiresAt: 'string',
  conditions: list('string'),
})

const EXPLANATION_FIELDS = {
  abilities: object('Abilities', booleans(...ABILITIES)),
  reasons: list(REASON),
}

const PERSON = object('Person', { user: 'id', ...strings('name', 'email'), ...EXPLANATION_FIELDS })

export const explain = defineAction(
  {
    method: 'get',
    path: '/permissions/:id',
    summary: 'Explain what a member may do with an item',
    returns: object('Explanation', EXPLANATION_FIELDS),
    input: (id: IdSchemaFor) => oneNode(id).extend({ user: id('users').optional() }),
  },
  explainAccess,
)

export const people = defineAction(
  {
    method: 'get',
    path: '/permissions/:id/people',
    summary: 'List the people with access to an item',
    returns: object('People', { people: list(PERSON), ...PAGE_FIELDS }),
    input: (id: IdSchemaFor) => oneNode(id).extend(paging),
  },
  listPeopleWithAccess,
)

export const removePerson = defineAction(
  {
    method: 'post',
    path: nodePath('remove-person'),
    summary: "End a member's access to a subtree",
    returns: object('Removal', { ...ints('revoked', 'transferred'), remaining: list(REASON) }),
    input: (id: IdSchemaFor) =>
      oneNode(id).extend({ user: id('users'), newOwner: id('users').nullish() }),
  },
  removeFromSubtree,
)

export const transferOwnership = defineAction(
  {
    method: 'post',
    path: '/transfer-ownership',
    summary: 'Give all that one member owns to another',
    returns: object('Transfer', ints('transferred')),
    input: (id: IdSchemaFor) => z.object({ from: id('users'), to: id('users') }),
  },
  transferAll,
)
