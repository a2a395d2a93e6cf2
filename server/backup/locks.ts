// A lock here is a transaction that stays open on a connection of its own. Behind a pooler in
// transaction mode, a session's lock would be left with whichever client comes next.
import { setTimeout as sleep } from 'node:timers/promises'

import type { PostgresAdapter } from '@payloadcms/db-postgres'
import type { Payload } from 'payload'
import { withDatabaseLimits } from 'payload-plugin-chancery'
import type pg from 'pg'

import { begin, isPooled, withConnection } from './connection.ts'

/** The lock under which a start migrates, and a restore runs. */
export const PREPARE = 'prepare'

const RETRY_MS = 200

const keyOf = (name: string) => `hashtextextended('chancery:${name}', 0)`

async function tryLock(client: pg.Client, name: string): Promise<boolean> {
  await begin(client)
  // Only Postgres 17 and later have this setting.
  await client.query(
    `select set_config(name, '0', true) from pg_settings where name = 'transaction_timeout'`,
  )
  const { rows } = await client.query<{ isOurs: boolean }>(
    `select pg_try_advisory_xact_lock(${keyOf(name)}) as "isOurs"`,
  )
  if (rows[0]?.isOurs) return true
  await client.query('rollback')
  return false
}

/** If the pooler had none to spare, the holder of a lock would wait for itself. */
async function requireSpareConnections({ db }: Payload, count: number): Promise<void> {
  const { pg: driver, poolOptions } = db as unknown as PostgresAdapter
  const pool = new driver.Pool({ ...poolOptions, max: count })
  const releases: (() => void)[] = []
  try {
    await withDatabaseLimits(async () => {
      while (releases.length < count) {
        const client = await pool.connect()
        releases.push(() => client.release(true))
        // A pooler lends a server's connection only for the length of a transaction.
        await client.query(releases.length < count ? 'begin' : 'select')
      }
    })
  } catch (cause) {
    throw new Error(
      'DATABASE_URL: the pooler at this address has too few connections to Postgres. Raise its ' +
        "pool size (PgBouncer's default_pool_size) to 5 or more, or use the database's direct address.",
      { cause },
    )
  } finally {
    for (const release of releases) release()
    await pool.end()
  }
}

type Terms<T> = {
  /** How many other connections the work uses at once. */
  connections?: number
  /** Runs in place of the work if another has the lock. Without it, the lock is waited for. */
  ifTaken?: () => T
}

/** Holds a lock alone during `work`, which may read on `holder` but must not end its transaction. */
export function withLock<T>(
  payload: Payload,
  name: string,
  work: (holder: pg.Client) => Promise<T>,
  { connections = 1, ifTaken }: Terms<T> = {},
): Promise<T> {
  return withConnection(payload, async (holder) => {
    // Waiting in Postgres would take up a connection that the lock's holder may need.
    while (!(await tryLock(holder, name))) {
      if (ifTaken) return ifTaken()
      await sleep(RETRY_MS)
    }
    try {
      if (await isPooled(holder)) await requireSpareConnections(payload, connections)
      return await work(holder)
    } finally {
      // Closing would do it too, but only some time after the caller has gone on.
      await holder.query('rollback').catch(() => undefined)
    }
  })
}

/** Shares one more lock during `work`, in the transaction that `withLock` has opened. */
export async function withSharedLock<T>(
  holder: pg.Client,
  name: string,
  work: () => Promise<T>,
): Promise<T> {
  await holder.query(`savepoint sharing; select pg_advisory_xact_lock_shared(${keyOf(name)})`)
  const result = await work()
  await holder.query('rollback to sharing')
  return result
}
