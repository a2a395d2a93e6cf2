// Payload's `Where` has no subquery, and an access function can give nothing else. So the adapter's
// `equals` operator asks `access/gate.ts` for the SQL of any comparison with the gate's column.
import type { PostgresAdapter } from '@payloadcms/db-postgres'
import { Column, is } from '@payloadcms/db-postgres/drizzle'
import { PgDialect } from '@payloadcms/db-postgres/drizzle/pg-core'
import type { CountArgs, Payload } from 'payload'

import { GATE_COLUMN, gatePredicate, viewerOfAll, whereAble } from '../access/gate.ts'
import { breadthOf, conditionsIn, type QueryBreadth } from '../access/queryBreadth.ts'
import { countViewable } from '../access/topDownPredicate.ts'
import { slugsOf } from '../core/settings.ts'
import { idsMatching } from '../db/idsMatching.ts'
import { queryExactlyOne } from '../db/sql.ts'
import { OWN_TABLES, tableNamed, tableNameOf } from '../db/tables.ts'
import type { Patch } from './patch.ts'

const NOBODY = {
  id: 0,
  isAdmin: false,
  roles: [],
  department: null,
  administers: [],
  conditions: [],
}

/** A copy, because every adapter in the process shares the original. */
const withGate = (
  { operators, payload }: PostgresAdapter,
  breadthIn: (gate: Column) => QueryBreadth,
) => ({
  ...operators,
  equals: ((column, value) =>
    is(column, Column) && column.name === GATE_COLUMN
      ? gatePredicate(payload, column, value, breadthIn(column))
      : operators.equals(column, value)) satisfies typeof operators.equals,
})

/** A stand-in for the adapter that writes the predicate as suits this one query. */
function forQuery(
  adapter: PostgresAdapter,
  { collection, where, req }: Pick<CountArgs, 'collection' | 'where' | 'req'>,
) {
  const { payload } = adapter
  const conditions = conditionsIn(where)
  const standIn = Object.create(adapter) as PostgresAdapter
  standIn.operators = withGate(adapter, ({ table }) => {
    const breadth = breadthOf(payload, conditions)
    const isJoined = table !== tableNamed(payload, tableNameOf(payload, collection))
    return isJoined && breadth.of === 'children' ? { of: 'some' } : breadth
  })
  const viewer = collection === slugsOf(payload).nodes && viewerOfAll(payload, conditions)
  if (viewer) {
    const scope = { payload, transactionID: req?.transactionID }
    standIn.countDistinct = async () =>
      (await queryExactlyOne<{ count: number }>(scope, countViewable(payload, viewer))).count
  }
  return standIn
}

function install(adapter: PostgresAdapter): void {
  const { find, count } = adapter
  adapter.operators = withGate(adapter, () => ({ of: 'some' }))
  // `this` is the stand-in of `primaryReads`.
  adapter.find = function (this: PostgresAdapter, args) {
    return find.bind(forQuery(this, args))(args)
  }
  adapter.count = function (this: PostgresAdapter, args) {
    return count.call(forQuery(this, args), args)
  }
}

function check(payload: Payload): void {
  const probe = idsMatching(payload, slugsOf(payload).nodes, whereAble(payload, NOBODY, 'view'))
  if (!new PgDialect().sqlToQuery(probe).sql.includes(OWN_TABLES.ancestry))
    throw new Error('the access check is not added to queries')
}

export const accessGate: Patch = {
  needs: ['find', 'count', 'countDistinct'],
  onAdapter: install,
  onStart: check,
}
