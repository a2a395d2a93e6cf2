// Measures the production build over HTTP. With --json, the last line is the figures as one object.
import fs from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'

import pg from 'pg'

import { startPostgres } from '../server/postgres/embedded.ts'
import { randomSecret } from '../server/secrets.ts'
import { ADMIN, scratchFolder, signIn, startHost } from '../tests/support/host.js'
import { measureCampaign } from './campaign.js'
import { measureFolderListing } from './folderListing.js'
import { startMailSink } from './mailSink.js'

const MEASURES = { folders: measureFolderListing, campaign: measureCampaign }
const TARGETS = {
  folderVsUnchecked: (figure) => figure <= 1.5,
  sendVsBare: (figure) => figure >= 0.6,
}

const { values: options } = parseArgs({
  options: {
    json: { type: 'boolean' },
    only: { type: 'string' },
    nodes: { type: 'string', default: '100000' },
  },
})

async function measure(site) {
  const admin = await signIn(site.url, ADMIN)
  const figures = {}
  for (const name of options.only?.split(',') ?? Object.keys(MEASURES)) {
    Object.assign(figures, await MEASURES[name]({ ...site, admin, nodes: Number(options.nodes) }))
  }
  return figures
}

const sink = await startMailSink()
const scratch = await scratchFolder()
const postgres = await startPostgres(path.join(scratch, 'postgres'), randomSecret(16))
const db = new pg.Client(postgres.url)
let host
try {
  await db.connect()
  host = await startHost({
    DATABASE_URL: postgres.url,
    SMTP_URL: `smtp://127.0.0.1:${sink.port}`,
    LOG_LEVEL: 'warn',
  })
  const figures = await measure({ url: host.url, db, sink })
  const missed = Object.keys(figures).filter((name) => !TARGETS[name](figures[name]))
  if (missed.length > 0) console.error(`Missed the target: ${missed.join(', ')}`)
  console.log(options.json ? JSON.stringify(figures) : figures)
  process.exitCode = missed.length > 0 ? 1 : 0
} finally {
  await host?.stop()
  sink.stop()
  await db.end()
  await postgres.stop()
  fs.rmSync(scratch, { recursive: true })
}
