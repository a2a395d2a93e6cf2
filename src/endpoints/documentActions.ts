// Every export of this file is an action.
import { z } from 'zod'

import { explainAccess, listPeopleWithAccess } from '../access/explain.ts'
import {
  type IdIn,
  jsonObject,
  listOf,
  oneOf,
  onlyKnown,
  text,
  wholeNumber,
} from '../core/input.ts'
import { EFFECTIVE_VISIBILITIES } from '../core/vocabulary.ts'
import { transferOwnership as transferAll } from '../documents/grants/ownership.ts'
import { documentAnalytics, personalOverview } from '../documents/personal/overview.ts'
import { filterInput } from '../documents/search/filters.ts'
import { MAX_QUERY_LENGTH } from '../documents/search/parseQuery.ts'
import { search as searchNodes, SEARCH_SORTS } from '../documents/search/search.ts'
import { applyInBulk, BULK_ACTIONS } from '../documents/tree/bulk.ts'
import { ITEM_SORTS, listItems } from '../documents/tree/listItems.ts'
import { listTrash } from '../documents/tree/listTrash.ts'
import { openNode } from '../documents/tree/openNode.ts'
import { defineAction } from './actions/callAction.ts'
import { location, noInput, oneNode, paging } from '../core/actions/inputs.ts'
import { respellSearch, respellSort } from '../documents/search/inputAliases.ts'

const MOST_IN_BULK = 500

export const items = defineAction(
  {
    method: 'get',
    path: '/items',
    summary: 'List the items in a container',
    returns: 'Listing',
    respell: respellSort,
    input: (id: IdIn) =>
      location(id).extend({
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
    summary: 'Open an item',
    returns: 'OpenedNode',
    input: (id: IdIn) => oneNode(id).extend({ key: text(100).optional() }),
  },
  openNode,
)

export const search = defineAction(
  {
    method: 'get',
    path: '/search',
    summary: 'Search the items that the caller can view',
    returns: 'SearchResult',
    respell: respellSearch,
    // A mistyped filter must not give an unfiltered answer.
    input: (id: IdIn) =>
      onlyKnown({
        ...filterInput(id).shape,
        // Not `text`: a query is never stored, so any character will do.
        q: z
          .string({ error: 'must be text' })
          .max(MAX_QUERY_LENGTH, `is too long: the limit is ${MAX_QUERY_LENGTH} characters`)
          .optional(),
        sort: oneOf(SEARCH_SORTS).default('relevance'),
        page: paging.page,
        limit: wholeNumber(1, 200).default(20),
      }),
  },
  searchNodes,
)

export const permissions = defineAction(
  {
    method: 'get',
    path: '/permissions/:id',
    summary: 'Explain what a member may do with an item',
    returns: 'Explanation',
    input: (id: IdIn) => oneNode(id).extend({ user: id('users').optional() }),
  },
  explainAccess,
)

export const people = defineAction(
  {
    method: 'get',
    path: '/permissions/:id/people',
    summary: 'List the people with access to an item',
    returns: 'People',
    input: (id: IdIn) => oneNode(id).extend(paging),
  },
  listPeopleWithAccess,
)

export const me = defineAction(
  {
    method: 'get',
    path: '/me',
    summary: "Get the caller's lists and usage",
    returns: 'Overview',
    input: () => z.object({ limit: wholeNumber(1, 200).default(20) }),
  },
  personalOverview,
)

export const trashed = defineAction(
  {
    method: 'get',
    path: '/me/trash',
    summary: 'List what the caller could restore from the trash',
    returns: 'Trash',
    input: () => z.object({ search: text(255).optional(), ...paging }),
  },
  listTrash,
)

export const analytics = defineAction(
  {
    method: 'get',
    path: '/analytics',
    summary: 'Get totals and breakdowns of documents',
    returns: 'DocumentAnalytics',
    input: noInput,
  },
  documentAnalytics,
)

export const bulk = defineAction(
  {
    method: 'post',
    path: '/bulk',
    summary: 'Apply one action to many items',
    returns: 'BulkResults',
    input: (id: IdIn) =>
      z.object({
        action: oneOf(BULK_ACTIONS),
        ids: listOf(id('nodes'), 'ids', MOST_IN_BULK),
        parent: id('nodes').nullish(),
        data: jsonObject.nullish(),
      }),
  },
  applyInBulk,
)

export const transferOwnership = defineAction(
  {
    method: 'post',
    path: '/transfer-ownership',
    summary: 'Give all that one member owns to another',
    returns: 'Transfer',
    input: (id: IdIn) => z.object({ from: id('users'), to: id('users') }),
  },
  transferAll,
)
