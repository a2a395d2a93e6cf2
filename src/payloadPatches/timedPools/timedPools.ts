// The driver has one time limit for all callers, and Payload makes its pools itself. So `adapter.pg`
// gets a pool that times each wait by the limits of whoever waits. See `db/limits`.
import type { PostgresAdapter } from '@payloadcms/db-postgres'
import type { Payload } from 'payload'

import { settingsOf } from '../../core/settings.ts'
import { callWithWaitLimits, currentWaitLimits } from '../../core/waitLimits.ts'
import { weakMemo } from '../../core/weakMemo.ts'
import type { Client, Pool, PoolConfig } from '../../db/driver.ts'
import { type Connection, Wait, WaitMonitor } from '../../db/limits/waitMonitor.ts'
import { adapterOf } from '../../db/sql.ts'
import type { Patch } from '../patch.ts'
import { surviveLostConnections } from './lostConnections.ts'
import { identifySession, timeClient } from './timedClient.ts'

type PoolClient = Client & { release: () => void }
type Lend = (error: Error | undefined, client?: PoolClient, release?: () => void) => void
type Waiter = { callback: Lend }

/** The pool has one limit for all callers, and no public way to leave its queue. */
type Internals = {
  _clients: Client[]
  _pendingQueue: Waiter[]
  newClient: (waiter: Waiter) => void
  connect: (lend?: Lend) => Promise<PoolClient | undefined> | void
  end: (...args: unknown[]) => unknown
}

const monitorsOf = weakMemo('waitMonitors', () => new Map<string, WaitMonitor>())
const connectionOf = weakMemo('connections', (): { connection?: Connection } => ({}))

function timePool(pool: Pool, monitor: WaitMonitor): void {
  const internals = pool as unknown as Internals
  const connect = internals.connect.bind(pool)
  const newClient = internals.newClient.bind(pool)
  const end = internals.end.bind(pool)
  const waits = new WeakMap<Lend, Wait>()

  internals.newClient = (waiter) => {
    // The socket's events would otherwise run as this caller for as long as it lasts.
    callWithWaitLimits(undefined, () => newClient(waiter))
    const client = internals._clients.at(-1)
    if (!client) return
    const connection = (connectionOf(client).connection = timeClient(client, monitor))
    const wait = waits.get(waiter.callback)
    if (wait) wait.connection = connection
  }

  function borrow(lend: Lend): void {
    const limits = currentWaitLimits()
    if (limits?.failure) return process.nextTick(lend, limits.failure)
    let hasGivenUp = false
    const onTurn: Lend = (error, client, release) => {
      monitor.end(wait)
      if (hasGivenUp) client?.release()
      else callWithWaitLimits(limits, () => lend(error, client, release))
    }
    const wait = new Wait('connection', limits, (error) => {
      hasGivenUp = true
      const place = internals._pendingQueue.findIndex(({ callback }) => callback === onTurn)
      if (place >= 0) internals._pendingQueue.splice(place, 1)
      wait.connection?.cut(error)
      lend(error)
    })
    waits.set(onTurn, wait)
    monitor.begin(wait)
    void connect(onTurn)
  }

  internals.connect = (lend) =>
    lend
      ? borrow(lend)
      : new Promise((resolve, reject) =>
          borrow((error, client) => (error ? reject(error) : resolve(client))),
        )

  // A closing pool never answers those in its queue, and their waits would be probed for ever.
  internals.end = (...args) => {
    const ending = end(...args)
    for (const { callback } of internals._pendingQueue.splice(0))
      callback(new Error('The pool of connections to Postgres was closed.'))
    return ending
  }

  pool.on('acquire', (client) => {
    const { connection } = connectionOf(client)
    if (connection) monitor.idle.delete(connection)
  })
  pool.on('release', (error, client) => {
    const { connection } = connectionOf(client)
    if (connection && !error) monitor.idle.add(connection)
  })
}

/** Has every pool that is made from `adapter.pg` timed: Payload's, its replicas', and ours. */
function timePools(adapter: PostgresAdapter): void {
  const { payload, pg } = adapter

  function monitorFor(options: PoolConfig): WaitMonitor {
    const { connectionString, host, port, database, user } = options
    const key = JSON.stringify([connectionString, host, port, database, user])
    const monitor =
      monitorsOf(payload).get(key) ??
      new WaitMonitor(
        () => settingsOf(payload).databaseTimeoutMs,
        () => new ((options.Client ?? pg.Client) as typeof pg.Client)(options),
      )
    monitorsOf(payload).set(key, monitor)
    return monitor
  }

  class TimedPool extends pg.Pool {
    constructor(options: PoolConfig = {}) {
      // The pool awaits the result, although its types say `void`.
      const ofHost: ((client: Client) => unknown) | undefined = options.onConnect
      const onConnect: (client: never) => unknown = async (client: Client) => {
        const { connection } = connectionOf(client)
        const identity = await identifySession(client)
        if (connection) connection.identity = identity
        await ofHost?.(client)
      }
      super({ ...options, onConnect } as PoolConfig)
      timePool(this, monitorFor(options))
      surviveLostConnections(payload, this)
    }
  }
  adapter.pg = { ...pg, Pool: TimedPool }
}

/** A pool that lacks one of these would fail only under load. */
function checkPool(payload: Payload): void {
  const { pool, pg } = adapterOf(payload)
  // There is none if Payload was told not to connect, and one that the host put there is not timed.
  if (!(pool instanceof pg.Pool)) return
  const missing = ['_clients', '_pendingQueue', 'newClient'].find((name) => !(name in pool))
  if (missing) throw new Error(`the driver's pool has no ${missing}`)
}

export const timedPools: Patch = { onAdapter: timePools, onStart: checkPool }

export function resetWaitMonitors({ payload }: PostgresAdapter): void {
  for (const monitor of monitorsOf(payload).values()) monitor.reset()
}
