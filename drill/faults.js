// Each fault waits for work to be in flight, strikes, waits until that is felt, and mends the cause.
// It lists the answers that it may cause, and gives those that it waited for.
import fs from 'node:fs'

import { ADMIN } from '../tests/support/host.js'
import { largePurge } from './largePurge.js'
import { midCommit, midWrite } from './moments.js'
import { request } from './request.js'

const NO_DATABASE = '503 database.unavailable'
const NO_STORE = '503 file.store_unavailable'
const NO_SPACE = '507 storage.full'
const READY_LIMIT_MS = 5000

const isAcceptance = (chunk) => chunk.includes('message queued')
const isBulk = (chunk) => chunk.length > 16_000

async function mailFlowsAgain({ site }) {
  const before = site.mail.received.length
  await site.until('mail flows again', () => site.mail.received.length > before)
}

/** Neither may be told that they are not signed in, or that their password is wrong. */
function trySigningIn(drill) {
  const refused = { accepts: () => false }
  return Promise.all([
    request(drill, { ...refused, kind: 'session', method: 'GET', path: '/users/me' }),
    request(drill, { ...refused, kind: 'sign-in', path: '/users/login', body: ADMIN }),
  ])
}

async function requireNotReady({ site }) {
  const signal = AbortSignal.timeout(READY_LIMIT_MS)
  const answer = await fetch(`${site.url}/readyz`, { signal }).catch(() => undefined)
  if (answer?.status !== 503)
    throw new Error(`/readyz gave ${answer?.status ?? 'no answer in time'}, and not 503.`)
}

const silencePostgres = {
  outcomes: [NO_DATABASE],
  async run(drill, { struck, felt }) {
    const { database } = drill.site
    await midWrite(drill, database.freeze)
    struck()
    await Promise.all([felt(NO_DATABASE), trySigningIn(drill), requireNotReady(drill)])
    database.thaw()
  },
}

const killWeb = {
  outcomes: ['no connection', 'broken off', '503 server.not_ready'],
  async run(drill, { struck, felt }) {
    const { web } = drill.site
    await midWrite(drill, web.kill)
    struck()
    await felt('no connection')
    await web.start()
  },
}

const stopPostgres = (signal, when) => ({
  outcomes: [NO_DATABASE],
  async run(drill, { struck, felt }) {
    const { database } = drill.site
    await when(drill, () => database.stop(signal))
    struck()
    await felt(NO_DATABASE)
    await trySigningIn(drill)
    await database.start()
    await mailFlowsAgain(drill)
  },
})

const cutMail = (direction, matches) => ({
  outcomes: [],
  async run({ site }, { struck }) {
    const isOut = async () =>
      (await site.sql('select from chancery_channels where outage is not null')).length > 0
    await site.until('a message is in transit', site.mailLink.stallAt(direction, matches))
    site.mailLink.cut()
    struck()
    await site.until('the worker reports the outage', isOut)
    await site.mailLink.mend()
    await site.until('the worker reports its end', async () => !(await isOut()))
  },
  mayRepeatMail: true,
})

const cutStore = (direction) => ({
  outcomes: [NO_STORE],
  // A download that breaks before its first byte has sent no headers either.
  outcomesFor: { download: ['broken off', 'no connection'] },
  async run({ site }, { struck, felt }) {
    const { link } = site.store
    await site.until('a file is in transit', link.stallAt(direction, isBulk))
    link.cut()
    struck()
    await felt(NO_STORE)
    await link.mend()
  },
  needsS3: true,
})

export const FAULTS = {
  'Kill the worker': {
    outcomes: [],
    async run(drill, { struck }) {
      const { until, mailLink, worker } = drill.site
      await until('a message is taken, unknown to it', mailLink.stallAt('down', isAcceptance))
      await worker.kill()
      struck()
      await worker.start()
      await mailFlowsAgain(drill)
    },
    mayRepeatMail: true,
  },
  'Kill the web process': killWeb,
  'Purge a large folder': largePurge(killWeb),
  'Silence Postgres': silencePostgres,
  'Restart Postgres': stopPostgres('SIGINT', midWrite),
  'Crash Postgres': stopPostgres('SIGQUIT', midCommit),
  'Cut SMTP in a message': cutMail('up', (chunk) => chunk.includes('Message-ID')),
  'Cut SMTP in its answer': cutMail('down', isAcceptance),
  'Cut S3 in an upload': cutStore('up'),
  'Cut S3 in a download': cutStore('down'),
  'Fill the disk': {
    outcomes: [NO_SPACE],
    async run({ site }, { struck, felt }) {
      fs.writeFileSync(site.fullDiskFlag, '')
      struck()
      await felt(NO_SPACE)
      const halves = fs.readFileSync(site.fullDiskFlag, 'utf8').split('\n').filter(Boolean)
      fs.rmSync(site.fullDiskFlag)
      await site.until('the half-written files are gone', () => !halves.some(fs.existsSync))
    },
  },
}
