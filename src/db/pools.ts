import type { PostgresAdapter } from '@payloadcms/db-postgres'
import { DrizzleQueryError } from '@payloadcms/db-postgres/drizzle'
import { PgDialect } from '@payloadcms/db-postgres/drizzle/pg-core'
import type { Payload } from 'payload'

import { attachment } from '../core/attachments.ts'
import { adapterOf, type SQL } from './sql.ts'

type Pool = PostgresAdapter['pool']
type Client = Parameters<NonNullable<PostgresAdapter['poolOptions']['onConnect']>>[0]
/** The pool awaits the result, although its types say `void`. */
type OnConnect = (client: Client) => unknown

const SIDE_POOL_SIZE = 2
const sidePools = attachment('sidePools', (): { pool?: Pool } => ({}))
const dialect = new PgDialect()
const guards = attachment('poolGuards', () => ({ isSet: false }))

/**
 * Without listeners, a dropped connection is an uncaught error that ends the process. And one that
 * is never given back keeps its place in the pool, so that enough restarts of Postgres would fill it.
 */
export function surviveLostConnections(payload: Payload, pool: Pool): void {
  const guard = guards(pool)
  if (guard.isSet) return
  guard.isSet = true
  const isLent = new WeakMap<object, boolean>()
  pool.on('error', (error) => payload.logger.warn(`Lost a Postgres connection: ${error.message}`))
  pool.on('release', (_error, client) => isLent.has(client) && isLent.set(client, false))
  // Not `connect`, which misses the connections that the pool already has.
  pool.on('acquire', (client) => {
    const isKnown = isLent.has(client)
    isLent.set(client, true)
    if (isKnown) return
    // The statement that was running reports the failure to its caller.
    client.on('error', () => undefined)
    // Drizzle keeps one whose `begin` failed, and Payload keeps one more after each reset.
    client.once('end', () => {
      if (!isLent.get(client)) return
      client.release(true)
      client.release = () => undefined
    })
  })
}

/**
 * Postgres takes the predicate to cost far more than it does, and would spend longer compiling a
 * query than running it.
 */
export function turnOffJit(adapter: PostgresAdapter): void {
  const ofHost: OnConnect | undefined = adapter.poolOptions.onConnect
  const onConnect: OnConnect = async (client) => {
    await client.query('set jit = off')
    await ofHost?.(client)
  }
  adapter.poolOptions = { ...adapter.poolOptions, onConnect }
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
