import { isDeepStrictEqual } from 'node:util'

import type { Payload, Where } from 'payload'

import { toId } from '../core/ids.ts'
import { slugsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'

/** How much of the tree a query has to check. It chooses how the predicate is written, never what it says. */
export type QueryBreadth = { of: 'some' } | { of: 'children'; parent: Id } | { of: 'many' }

export type Condition = [path: string, test: Where[string]]

/** The conditions of which all must hold. */
export const conditionsIn = (where: Where = {}): Condition[] =>
  Object.entries(where).flatMap(([path, test]): Condition[] =>
    path === 'and' && Array.isArray(test) ? test.flatMap(conditionsIn) : [[path, test]],
  )

export const isNotTrashed = (condition: Condition): boolean =>
  isDeepStrictEqual(condition, ['deletedAt', { exists: false }])

export const operandOf = ([, test]: Condition, operator: 'equals' | 'in'): unknown =>
  Array.isArray(test) ? undefined : test?.[operator]

/** For a query of nodes, or of a collection whose rows are guarded by their `node`. */
export function breadthOf(payload: Payload, conditions: Condition[]): QueryBreadth {
  const given = (field: string, operator: 'equals' | 'in') =>
    conditions.map((each) => each[0] === field && operandOf(each, operator)).find(Boolean)
  if (['id', 'node'].some((field) => given(field, 'equals') ?? given(field, 'in')))
    return { of: 'some' }
  const parent = toId(payload, slugsOf(payload).nodes, given('parent', 'equals'))
  return parent === undefined ? { of: 'many' } : { of: 'children', parent }
}
