// Counts that all processes share, in Postgres.
import type { PostgresAdapter } from '@payloadcms/db-postgres'
import type { Payload } from 'payload'
import { RateLimiterPostgres } from 'rate-limiter-flexible'

/** Apart from the site's data, since nothing in it needs a migration or a backup. */
const SCHEMA = 'chancery_host'
const TABLE = 'rate_limits'

type Statement = { text: string; values?: unknown[] }

export type Counter = {
  /** Adds to the count of the current window, or takes from it. Gives the count and the window's end. */
  add: (key: string, amount: number) => Promise<{ count: number; endsAt: number }>
}

export async function openCounters({ db }: Payload) {
  // A pool of its own: a count is also made while a request holds a connection of Payload's.
  // The adapter's driver is the one on which Chancery has put its time limits.
  const { pg, poolOptions } = db as unknown as PostgresAdapter
  const pool = new pg.Pool({ ...poolOptions, max: 2 })
  // One transaction, under a lock, since "if not exists" fails when two processes race.
  await pool.query(`
    select pg_advisory_xact_lock(hashtextextended('chancery:counters', 0));
    create schema if not exists ${SCHEMA};
    create unlogged table if not exists ${SCHEMA}.${TABLE}
      (key varchar(255) primary key, points integer not null default 0, expire bigint)`)

  function counter(name: string, windowMinutes: number): Counter {
    const store = new RateLimiterPostgres({
      // It names its statements, and behind a pooler the next session would not know the name.
      storeClient: { query: ({ text, values }: Statement) => pool.query(text, values) },
      storeType: 'pool',
      schemaName: SCHEMA,
      tableName: TABLE,
      tableCreated: true,
      keyPrefix: name,
      // The callers compare the count with their own limit.
      points: 0,
      duration: Math.ceil(windowMinutes * 60),
    })
    return {
      async add(key, amount) {
        const { consumedPoints, msBeforeNext } = await store.penalty(key, amount)
        return { count: consumedPoints, endsAt: Date.now() + msBeforeNext }
      },
    }
  }
  return { counter, close: () => pool.end() }
}

export const secondsUntil = (time: number) => Math.max(1, Math.ceil((time - Date.now()) / 1000))
