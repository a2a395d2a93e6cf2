import type { PayloadRequest } from 'payload'
import { z } from 'zod'

import { defineAction, nodePath } from '../../core/actions/defineAction.ts'
import { noInput, oneNode } from '../../core/actions/inputs.ts'
import { NODE } from '../../core/actions/results.ts'
import { ints, list, object } from '../../core/actions/shapes.ts'
import { wholeNumber } from '../../core/input.ts'
import { documentAnalytics, personalOverview } from './overview.ts'
import { setFavourite } from './visitsAndFavourites.ts'

const BREAKDOWN = list(object('Breakdown', { value: 'string', count: 'int', bytes: 'float' }))
const FAVOURITE = object('Favourite', { id: 'id', favourite: 'boolean' })

export const me = defineAction(
  {
    method: 'get',
    path: '/me',
    summary: "Get the caller's lists and usage",
    returns: object('Overview', {
      owned: list(NODE),
      recent: list(NODE),
      shared: list(NODE),
      favourites: list(NODE),
      mostOpened: list(NODE),
      usage: object('Usage', { used: 'float', byType: BREAKDOWN, byMonth: BREAKDOWN }),
      quota: 'float',
    }),
    input: () => z.object({ limit: wholeNumber(1, 200).default(20) }),
  },
  personalOverview,
)

export const analytics = defineAction(
  {
    method: 'get',
    path: '/analytics',
    summary: 'Get totals and breakdowns of documents',
    returns: object('DocumentAnalytics', {
      ...ints('totalDocuments', 'totalNotes', 'activeUsers'),
      storageUsed: 'float',
      byType: BREAKDOWN,
      byMonth: BREAKDOWN,
      byStatus: BREAKDOWN,
      byVisibility: BREAKDOWN,
      byDepartment: BREAKDOWN,
    }),
    input: noInput,
  },
  documentAnalytics,
)

const mark = (method: 'post' | 'delete', summary: string) =>
  defineAction(
    { method, path: nodePath('favourite'), summary, returns: FAVOURITE, input: oneNode },
    (req: PayloadRequest, { id }) => setFavourite(req, id, method === 'post'),
  )

export const addFavourite = mark('post', 'Add an item to the favourites')
export const removeFavourite = mark('delete', 'Remove an item from the favourites')
