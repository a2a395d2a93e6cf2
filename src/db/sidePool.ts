import { DrizzleQueryError } from '@payloadcms/db-postgres/drizzle'
import { PgDialect } from '@payloadcms/db-postgres/drizzle/pg-core'
import type { Payload } from 'payload'

import { weakMemo } from '../core/weakMemo.ts'
import type { Pool } from './driver.ts'
import { adapterOf, type SQL } from './sql.ts'

const SIDE_POOL_SIZE = 2
const sidePools = weakMemo('sidePools', (): { pool?: Pool } => ({}))
const dialect = new PgDialect()

/**
 * Runs a statement that must outlive the caller's transaction. It has its own small pool: taking a
 * second connection from the main one while holding a first deadlocks under load.
 */
export async function runOutsideTransaction(payload: Payload, statement: SQL): Promise<void> {
  const { pg, poolOptions } = adapterOf(payload)
  const side = sidePools(payload)
  side.pool ??= new pg.Pool({ ...poolOptions, min: 0, max: SIDE_POOL_SIZE, allowExitOnIdle: true })
  const { sql: text, params } = dialect.sqlToQuery(statement)
  await side.pool.query(text, params).catch((cause: Error) => {
    // As any other statement fails, so that a lost connection is known to be the database's.
    throw new DrizzleQueryError(text, params, cause)
  })
}

export async function closeSidePool(payload: Payload): Promise<void> {
  const side = sidePools(payload)
  const { pool } = side
  delete side.pool
  await pool?.end()
}
