import pg from 'pg'

import { runningServer } from '../server/postgres/cluster.ts'
import { startPostgres } from '../server/postgres/embedded.ts'
import { randomSecret } from '../server/secrets.ts'
import { freePort } from '../tests/support/ports.js'
import { startWithCleanUp } from './cleanUp.js'

function signalAll(pids, signal) {
  for (const pid of pids) {
    try {
      process.kill(pid, signal)
    } catch (error) {
      // A session may have ended since it was listed.
      if (error.code !== 'ESRCH') throw error
    }
  }
}

/** A Postgres that comes back on the same port, and the drill's own connections to it. */
export async function startDatabase(directory) {
  // The drill ends processes and never the machine, so what the kernel has taken is safe.
  const settings = { port: String(await freePort()), fsync: 'off' }
  const password = randomSecret(16)
  let server
  let frozen = []
  const serverPid = () => runningServer(directory, { clearStale: false }).pid
  function thaw() {
    signalAll(frozen, 'SIGCONT')
    frozen = []
  }
  const start = () =>
    startWithCleanUp(
      async () => (server = await startPostgres(directory, password, settings)),
      // The process id of an earlier server may be another's by now.
      (started) => {
        thaw()
        return started === server && started.stop()
      },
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
      process.kill(serverPid(), signal)
      await server.ended
      server = undefined
    },
    start,
    /** Halts every process of the server. Its sockets stay open, and the kernel still accepts new ones. */
    async freeze() {
      const client = await pool.connect()
      signalAll((frozen = [serverPid()]), 'SIGSTOP')
      const { rows } = await client.query('select pid from pg_stat_activity')
      frozen.push(...rows.map(({ pid }) => pid))
      signalAll(frozen, 'SIGSTOP')
      client.release()
    },
    thaw,
  }
}
