import pg from 'pg'

import { runningServer } from '../server/postgres/cluster.ts'
import { startPostgres } from '../server/postgres/embedded.ts'
import { randomSecret } from '../server/secrets.ts'
import { freePort } from '../tests/support/ports.js'
import { own } from './cleanUp.js'

/** A Postgres that comes back on the same port, and the drill's own connections to it. */
export async function startDatabase(directory) {
  // The drill ends processes and never the machine, so what the kernel has taken is safe.
  const settings = { port: String(await freePort()), fsync: 'off' }
  const password = randomSecret(16)
  let server
  const start = () =>
    own(
      async () => (server = await startPostgres(directory, password, settings)),
      // The process id of an earlier server may be another's by now.
      (started) => started === server && started.stop(),
    )
  await start()
  const pool = new pg.Pool({ connectionString: server.url })
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined))

  return {
    url: server.url,
    sql: async (text, values) => (await pool.query(text, values)).rows,
    connect: () => pool.connect(),
    /** SIGINT is a clean stop. SIGQUIT ends every process at once, with no checkpoint. */
    async stop(signal) {
      process.kill(runningServer(directory, { clearStale: false }).pid, signal)
      await server.ended
      server = undefined
    },
    start,
  }
}
