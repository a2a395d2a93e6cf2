import { z } from 'zod'

import { defineAction } from '../../core/actions/defineAction.ts'
import { paging } from '../../core/actions/inputs.ts'
import { NODE, PAGE_FIELDS } from '../../core/actions/results.ts'
import { list, object, strings } from '../../core/actions/shapes.ts'
import { type IdSchemaFor, oneOf, strictObject, wholeNumber } from '../../core/input.ts'
import { filterInput } from './filters.ts'
import { resolveSearchAliases } from './inputAliases.ts'
import { MAX_QUERY_LENGTH } from './parseQuery.ts'
import { search as searchNodes, SEARCH_SORTS } from './search.ts'

const HIGHLIGHT = object('Highlight', strings('field', 'snippet'))
const HIT = object('Hit', { highlights: list(HIGHLIGHT) }, NODE)

export const search = defineAction(
  {
    method: 'get',
    path: '/search',
    summary: 'Search the items that the caller can view',
    returns: object('SearchResult', { items: list(HIT), facets: 'json', ...PAGE_FIELDS }),
    resolveAliases: resolveSearchAliases,
    // A mistyped filter must not give an unfiltered answer.
    input: (id: IdSchemaFor) =>
      strictObject({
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
