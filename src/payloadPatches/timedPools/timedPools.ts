// The driver has one time limit for all callers, and Payload makes its pools itself. So `adapter.pg`
// gets a pool that times each wait by the limits of whoever waits. See `db/limits`.
import type { PostgresAdapter } from '@payloadcms/db-postgres'
import type { Payload } from 'payload'

import { attachment } from '../../core/attachments.ts'
import { callWith, currentPatience } from '../../core/patience.ts'
import { settingsOf } from '../../core/settings.ts'
import type { Client, Pool, PoolConfig } from '../../db/driver.ts'
import { type Link, Wait, Watch } from '../../db/limits/watch.ts'
import { adapterOf } from '../../db/sql.ts'
import type { Patch } from '../patch.ts'
import { surviveLostConnections } from './lostConnections.ts'
import { introduce, watchClient } from './timedClient.ts'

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

const watchesOf = attachment('watches', () => new Map<string, Watch>())
const linkOf = attachment('links', (): { link?: Link } => ({}))

function watchPool(pool: Pool, watch: Watch): void {
  const internals = pool as unknown as Internals
  const connect = internals.connect.bind(pool)
  const newClient = internals.newClient.bind(pool)
  const end = internals.end.bind(pool)
  const waits = new WeakMap<Lend, Wait>()

  internals.newClient = (waiter) => {
    // The socket's events would otherwise run as this caller for as long as it lasts.
    callWith(undefined, () => newClient(waiter))
    const client = internals._clients.at(-1)
    if (!client) return
    const link = (linkOf(client).link = watchClient(client, watch))
    const wait = waits.get(waiter.callback)
    if (wait) wait.link = link
  }

  function borrow(lend: Lend): void {
    const patience = currentPatience()
    if (patience?.failure) return process.nextTick(lend, patience.failure)
    let hasGivenUp = false
    const onTurn: Lend = (error, client, release) => {
      watch.end(wait)
      if (hasGivenUp) client?.release()
      else callWith(patience, () => lend(error, client, release))
    }
    const wait = new Wait('connection', patience, (error) => {
      hasGivenUp = true
      const place = internals._pendingQueue.findIndex(({ callback }) => callback === onTurn)
      if (place >= 0) internals._pendingQueue.splice(place, 1)
      wait.link?.cut(error)
      lend(error)
    })
    waits.set(onTurn, wait)
    watch.begin(wait)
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
    const { link } = linkOf(client)
    if (link) watch.idle.delete(link)
  })
  pool.on('release', (error, client) => {
    const { link } = linkOf(client)
    if (link && !error) watch.idle.add(link)
  })
}

/** Has every pool that is made from `adapter.pg` watched: Payload's, its replicas', and ours. */
function watchPools(adapter: PostgresAdapter): void {
  const { payload, pg } = adapter

  function watchFor(options: PoolConfig): Watch {
    const { connectionString, host, port, database, user } = options
    const key = JSON.stringify([connectionString, host, port, database, user])
    const watch =
      watchesOf(payload).get(key) ??
      new Watch(
        () => settingsOf(payload).databaseTimeoutMs,
        () => new ((options.Client ?? pg.Client) as typeof pg.Client)(options),
      )
    watchesOf(payload).set(key, watch)
    return watch
  }

  class WatchedPool extends pg.Pool {
    constructor(options: PoolConfig = {}) {
      // The pool awaits the result, although its types say `void`.
      const ofHost: ((client: Client) => unknown) | undefined = options.onConnect
      const onConnect: (client: never) => unknown = async (client: Client) => {
        const { link } = linkOf(client)
        const identity = await introduce(client)
        if (link) link.identity = identity
        await ofHost?.(client)
      }
      super({ ...options, onConnect } as PoolConfig)
      watchPool(this, watchFor(options))
      surviveLostConnections(payload, this)
    }
  }
  adapter.pg = { ...pg, Pool: WatchedPool }
}

/** A pool that lacks one of these would fail only under load. */
function checkPool(payload: Payload): void {
  const { pool, pg } = adapterOf(payload)
  // There is none if Payload was told not to connect, and one that the host put there is not timed.
  if (!(pool instanceof pg.Pool)) return
  const missing = ['_clients', '_pendingQueue', 'newClient'].find((name) => !(name in pool))
  if (missing) throw new Error(`the driver's pool has no ${missing}`)
}

export const timedPools: Patch = { onAdapter: watchPools, onStart: checkPool }

export function restWatches({ payload }: PostgresAdapter): void {
  for (const watch of watchesOf(payload).values()) watch.rest()
}
