import type { PostgresAdapter } from '@payloadcms/db-postgres'
import { type SQL, sql } from '@payloadcms/db-postgres/drizzle'
import type { Payload, PayloadRequest } from 'payload'

import { withRequestLimits } from '../core/waitLimits.ts'

export { type SQL, sql }

/** Where a statement runs: in the transaction if there is one, or else on the pool. */
export type Scope = Pick<PayloadRequest, 'payload' | 'transactionID'>

type Executor = { execute: (statement: SQL) => Promise<{ rows: unknown[] }> }

export function adapterOf(payload: Payload): PostgresAdapter {
  return payload.db as unknown as PostgresAdapter
}

export async function sessionOf({ payload, transactionID }: Scope): Promise<Executor | undefined> {
  const id = await transactionID
  return id ? adapterOf(payload).sessions[id]?.db : undefined
}

export async function query<Row>(scope: Scope, statement: SQL): Promise<Row[]> {
  const adapter = adapterOf(scope.payload)
  // Never a replica: a revocation must hold on the very next request.
  const executor = (await sessionOf(scope)) ?? adapter.primaryDrizzle ?? adapter.drizzle
  return (await withRequestLimits(scope, async () => await executor.execute(statement)))
    .rows as Row[]
}

export async function queryOne<Row>(scope: Scope, statement: SQL): Promise<Row | undefined> {
  return (await query<Row>(scope, statement))[0]
}

/** For a statement that always gives a row, such as a count. */
export async function queryExactlyOne<Row>(scope: Scope, statement: SQL): Promise<Row> {
  const row = await queryOne<Row>(scope, statement)
  if (!row) throw new Error('A query that must give a row gave none.')
  return row
}

export async function queryBoolean(scope: Scope, condition: SQL): Promise<boolean> {
  return (await queryOne<{ yes: boolean }>(scope, sql`select (${condition}) as yes`))?.yes === true
}

/** `= any(...)` with one parameter, however many values there are. */
export const isAnyOf = (value: SQL, values: readonly unknown[]): SQL =>
  sql`${value} = any(${sql.param(values)})`

export const sqlOr = (conditions: SQL[]): SQL =>
  conditions.length > 0 ? sql`(${sql.join(conditions, sql` or `)})` : sql`false`

export const sqlAnd = (conditions: SQL[]): SQL =>
  conditions.length > 0 ? sql`(${sql.join(conditions, sql` and `)})` : sql`true`

/** A time as Payload writes it in JSON. */
export const isoTime = (time: SQL): SQL =>
  sql`to_char(${time} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`

/** Unlike `now()`, this moves on inside a transaction. */
export const NOW = sql`statement_timestamp()`

/** Is this text part of the column's, in any case? No character is a wildcard. */
export const containsText = (column: SQL, text: string): SQL =>
  sql`strpos(lower(${column}), lower(${text.normalize('NFC')})) > 0`
