import type { PostgresAdapter } from '@payloadcms/db-postgres'
import { PgDialect } from '@payloadcms/db-postgres/drizzle/pg-core'
import type { Payload } from 'payload'

import { attachment } from '../core/attachments.ts'
import { adapterOf, type SQL } from './sql.ts'

type Pool = PostgresAdapter['pool']

const SIDE_POOL_SIZE = 2
const sidePools = attachment('sidePools', (): { pool?: Pool } => ({}))
const dialect = new PgDialect()

/** Without listeners, a dropped connection is an uncaught error that ends the process. */
export function surviveLostConnections(payload: Payload, pool: Pool): void {
  if (pool.listenerCount('error') > 0) return
  pool.on('error', (error) => payload.logger.warn(`Lost a Postgres connection: ${error.message}`))
  // The statement that was running reports the failure to its caller.
  pool.on('connect', (client) => client.on('error', () => undefined))
}

/**
 * Postgres takes the predicate to cost far more than it does, and would spend longer compiling a
 * query than running it.
 */
export function turnOffJit(adapter: PostgresAdapter): void {
  const { onConnect } = adapter.poolOptions
  adapter.poolOptions = {
    ...adapter.poolOptions,
    async onConnect(client) {
      await client.query('set jit = off')
      await onConnect?.(client)
    },
  }
}

/**
 * Runs a statement that must outlive the caller's transaction. It has its own small pool: taking a
 * second connection from the main one while holding a first deadlocks under load.
 */
export async function runOutsideTransaction(payload: Payload, statement: SQL): Promise<void> {
  const { pg, poolOptions } = adapterOf(payload)
  const side = sidePools(payload)
  side.pool ??= new pg.Pool({ ...poolOptions, min: 0, max: SIDE_POOL_SIZE, allowExitOnIdle: true })
  surviveLostConnections(payload, side.pool)
  const { sql: text, params } = dialect.sqlToQuery(statement)
  await side.pool.query(text, params)
}

export async function closeSidePool(payload: Payload): Promise<void> {
  const side = sidePools(payload)
  const { pool } = side
  delete side.pool
  await pool?.end()
}
