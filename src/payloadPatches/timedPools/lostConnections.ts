import type { Payload } from 'payload'

import type { Pool } from '../../db/driver.ts'

/**
 * Without a listener, a dropped connection is an uncaught error that ends the process. And one that
 * is never given back keeps its place in the pool, so that enough restarts of Postgres would fill it.
 */
export function surviveLostConnections(payload: Payload, pool: Pool): void {
  const lent = new WeakSet<object>()
  pool.on('error', (error) => payload.logger.warn(`Lost a Postgres connection: ${error.message}`))
  pool.on('acquire', (client) => lent.add(client))
  pool.on('release', (_error, client) => lent.delete(client))
  pool.on('connect', (client) => {
    // Drizzle keeps one whose `begin` failed, and Payload keeps one more after each reset.
    client.once('end', () => {
      if (!lent.has(client)) return
      client.release(true)
      client.release = () => undefined
    })
  })
}
