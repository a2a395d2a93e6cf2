// Run at each release: keeps a backup of a small made-up site, and what that site answered.
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

import { linksIn } from '../support/campaigns.js'
import { ok } from '../support/client.js'
import { ADMIN, ROOT, runCommand, scratchFolder, startHost } from '../support/host.js'
import { oidcSettings, signInThrough } from '../support/identityProvider.js'
import { startMailServer } from '../support/mailServer.js'
import { addRecords } from './addRecords.js'
import { BASE_URL, fetchFrom, migrationChecksums, signInAs, startProvider } from './site.js'

const COLLECTIONS = `users roles departments nodes files access-permissions access-requests share-links campaigns
  deliveries segments notification-templates notification-categories notification-preferences email-suppressions`
const OWN_ROUTES = `/nodes?depth=0&limit=500&sort=id /dms/me /dms/me/acknowledgements /dms/me/following
  /notifications/inbox /notifications/preferences /dms/search?q=zephyr /dms/search?q=davits`
/** These change with the day or with each sign-in, or are made for each answer and never stored. */
const PASSING = /overdue|sessions|snippet/i

const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'))
const folder = path.join(import.meta.dirname, version)
if (fs.existsSync(folder)) throw new Error(`${version} has been recorded. Raise the version first.`)

async function until(isDone) {
  for (const end = Date.now() + 120_000; !(await isDone()); await sleep(250))
    if (Date.now() > end) throw new Error(`Waited in vain for ${isDone}`)
}

async function answersOf({ admin, lena, idris }) {
  const answers = []
  const ask = async (who, client, address) => {
    const body = ok(await client.get(address))
    answers.push({ who, address, body })
    return body
  }
  const docsOf = {}
  for (const slug of COLLECTIONS.split(/\s+/))
    docsOf[slug] = (await ask('admin', admin, `/${slug}?depth=0&limit=500&sort=id&trash=true`)).docs
  for (const { id, version } of docsOf.nodes.filter(({ deletedAt }) => !deletedAt)) {
    if (version > 1) {
      await ask('admin', admin, `/dms/documents/${id}/versions`)
      await ask('admin', admin, `/dms/documents/${id}/acknowledgements`)
    }
  }
  for (const { id } of docsOf.campaigns) await ask('admin', admin, `/notifications/${id}/analytics`)
  for (const [who, client] of Object.entries({ lena, idris }))
    for (const address of OWN_ROUTES.split(/\s+/)) await ask(who, client, address)
  return answers
}

const [DATA_DIR, mail] = [await scratchFolder(), await startMailServer()]
const provider = await startProvider()
const env = {
  ...oidcSettings(provider),
  DATA_DIR,
  BASE_URL,
  SMTP_URL: mail.url,
  PAYLOAD_SECRET: 'made-up-and-public-so-never-use-it',
}
/** Leaves files that wait to be indexed, and bytes that wait to be removed. */
async function leaveWork(admin) {
  const drive = path.join(await scratchFolder(), 'Shared drive')
  fs.mkdirSync(drive)
  for (const name of ['Kept.txt', 'Purged.txt']) fs.writeFileSync(path.join(drive, name), name)
  await succeed('import', drive)
  fs.rmSync(path.dirname(drive), { recursive: true })
  const [{ id }] = (await admin.items(null, { path: '/Shared drive', search: 'Purged' })).items
  for (const step of ['trash', 'purge']) ok(await admin.post(`/dms/documents/${id}/${step}`))
}

async function succeed(command, argument) {
  const { code, output } = await runCommand(command, env, [argument])
  if (code !== 0) throw new Error(output)
}

const host = await startHost(env, 'start', '--demo')
try {
  const accounts = { adminAccount: ADMIN, password: /Demo password: (\S+)/.exec(host.output())[1] }
  const people = {}
  for (const who of ['admin', 'lena', 'idris'])
    people[who] = await signInAs(host.url, who, accounts)
  const { admin, lena } = people
  mail.refusals.set(admin.email, Array(20).fill('550 5.1.1 No such mailbox'))
  const { shareLink } = await addRecords(people)
  await admin.create('roles', { name: 'Guests' })
  provider.people.set('ada', { email: 'ada@example.com', email_verified: true, groups: ['Guests'] })
  const linked = { subject: 'ada', id: (await signInThrough(provider, 'ada', host.url)).id }

  const tracked = () => mail.mailTo(lena).find(({ subject }) => subject === 'Tracked')
  const isNone = async (slug, where) => ok(await admin.get(`/${slug}/count`, where)).totalDocs === 0
  await until(tracked)
  await until(() => isNone('nodes', { 'where[indexStatus][equals]': 'pending' }))
  await until(() =>
    isNone('campaigns', { 'where[title][equals]': 'News', 'where[status][equals]': 'sending' }),
  )
  const links = linksIn(tracked().html)
  const clickLink = { url: links[0], target: 'https://example.com/news' }
  await fetchFrom(host.url, clickLink.url)
  await host.stop()

  // Without a worker, nothing changes between the answers and the backup.
  const quiet = await startHost({ ...env, RUN_WORKER: 'false' })
  try {
    for (const who in people) people[who] = await signInAs(quiet.url, who, accounts)
    await leaveWork(people.admin)
    const { head, checked } = ok(await people.admin.get('/dms/audit/verify'))
    const record = {
      accounts,
      migrations: migrationChecksums(),
      audit: { head, checked },
      linked,
      shareLink,
      clickLink,
      unsubscribeUrl: links.find((url) => url.includes('/unsubscribe')),
      answers: await answersOf(people),
    }
    await succeed('backup', path.join(folder, 'backups'))
    const lasting = (key, value) => (PASSING.test(key) ? undefined : value)
    fs.writeFileSync(path.join(folder, 'record.json'), `${JSON.stringify(record, lasting)}\n`)
  } finally {
    await quiet.stop()
  }
} finally {
  await Promise.all([host.stop(), mail.stop(), provider.stop()])
  fs.rmSync(DATA_DIR, { recursive: true })
}
