import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

import { randomSecret } from '../server/secrets.ts'
import { ADMIN, scratchFolder, signIn } from '../tests/support/host.js'
import { startMailServer } from '../tests/support/mailServer.js'
import { freePort } from '../tests/support/ports.js'
import { startWithCleanUp } from './cleanUp.js'
import { startDatabase } from './database.js'
import { hostProcess } from './hostProcess.js'
import { COMMIT_GATE } from './moments.js'
import { startRelay } from './relay.js'
import { startStore } from './store.js'

const ASKER = { email: 'asker@example.com', password: 'long enough' }
/** Slow enough that a campaign lasts through several faults. */
const MAILS_A_SECOND = 60
const PATIENCE_MS = 180_000
const POLL_MS = 50

/** A web process and a worker, with a database, a mail server and a file store of their own. */
export async function startSite(storeKind) {
  const scratch = await startWithCleanUp(scratchFolder, (folder) =>
    fs.rmSync(folder, { recursive: true }),
  )
  const [dataDirectory, fullDiskFlag] = ['data', 'full'].map((name) => path.join(scratch, name))
  const database = await startDatabase(path.join(scratch, 'postgres'))
  const store = await startStore(storeKind, scratch, dataDirectory)
  const mail = await startWithCleanUp(startMailServer, ({ stop }) => stop())
  const mailLink = await startWithCleanUp(
    () => startRelay(mail.url),
    ({ cut }) => cut(),
  )
  const env = {
    ...store.settings,
    PORT: String(await freePort()),
    DATA_DIR: dataDirectory,
    PAYLOAD_SECRET: randomSecret(32),
    SMTP_URL: mailLink.url,
    MAIL_RATE_PER_SECOND: String(MAILS_A_SECOND),
    RUN_WORKER: 'false',
    // The limiter stays on, since it has connections of its own to lose.
    RATE_LIMIT_MAX: '100000',
    LOG_LEVEL: 'warn',
    FULL_DISK_FLAG: fullDiskFlag,
    NODE_OPTIONS: `--import=${new URL('fullDisk.js', import.meta.url)}`,
  }
  const [web, worker] = ['start', 'worker'].map((script) =>
    hostProcess(script, { ...env, DATABASE_URL: `${database.url}?application_name=${script}` }),
  )
  await Promise.all([web.start(), worker.start()])
  await database.sql(COMMIT_GATE)

  const url = `http://127.0.0.1:${env.PORT}`
  const admin = await signIn(url, ADMIN)
  await admin.create('users', ASKER)
  const asker = await signIn(url, ASKER)

  /** The deadline only keeps a failure from hanging. */
  async function until(what, holds, pollMs = POLL_MS) {
    const deadline = Date.now() + PATIENCE_MS
    while (!(await holds())) {
      for (const [name, host] of Object.entries({ web, worker })) {
        if (host.hasDied())
          throw new Error(`The ${name} process has died.\n${host.output().slice(-3000)}`)
      }
      if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}.`)
      await sleep(pollMs)
    }
  }

  const { sql } = database
  const parts = { database, store, mail, mailLink, web, worker, fullDiskFlag }
  return { ...parts, url, admin, asker, sql, until }
}
