// Measures the production build over HTTP. With --json, the last line is the figures as one object.
import fs from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'

import pg from 'pg'

import { startPostgres } from '../server/postgres/embedded.ts'
import { randomSecret } from '../server/secrets.ts'
import { ADMIN, scratchFolder, signIn, startHost } from '../tests/support/host.js'
import { measureFolderListing } from './folderListing.js'
import { buildOrganisation } from './organisation.js'

const TARGETS = { folderVsUnchecked: (figure) => figure <= 1.5 }

const { values: options } = parseArgs({
  options: { json: { type: 'boolean' }, nodes: { type: 'string', default: '100000' } },
})

async function addMember(url, admin, grants) {
  const role = await admin.create('roles', { name: `Role of ${grants}` })
  const account = { email: `grants-${grants}@example.com`, password: randomSecret(12) }
  await admin.create('users', { ...account, chancery: { roles: [role.id] } })
  return { ...(await signIn(url, account)), role: role.id, grants }
}

async function measure(url, db) {
  const admin = await signIn(url, ADMIN)
  const members = await Promise.all([20, 500, 5000].map((grants) => addMember(url, admin, grants)))
  console.log(`Building an organisation of ${options.nodes} nodes...`)
  await buildOrganisation(db, { size: Number(options.nodes), members })
  return measureFolderListing({ db, url, admin, members })
}

const scratch = await scratchFolder()
const postgres = await startPostgres(path.join(scratch, 'postgres'), randomSecret(16))
const db = new pg.Client(postgres.url)
let host
try {
  await db.connect()
  host = await startHost({ DATABASE_URL: postgres.url, LOG_LEVEL: 'warn' })
  const figures = await measure(host.url, db)
  const missed = Object.keys(figures).filter((name) => !TARGETS[name](figures[name]))
  if (missed.length > 0) console.error(`Missed the target: ${missed.join(', ')}`)
  console.log(options.json ? JSON.stringify(figures) : figures)
  process.exitCode = missed.length > 0 ? 1 : 0
} finally {
  await host?.stop()
  await db.end()
  await postgres.stop()
  fs.rmSync(scratch, { recursive: true })
}
