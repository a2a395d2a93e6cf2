// Data stored by a release opens whole in every later one. The recorded folders never change.
import fs from 'node:fs'
import path from 'node:path'

import { LINK_PASSWORD } from '../releases/addRecords.js'
import {
  BASE_URL,
  fetchFrom,
  migrationChecksums,
  signInAs,
  startProvider,
} from '../releases/site.js'
import { ok } from '../support/client.js'
import { sha256 } from '../support/files.js'
import { ROOT, runCommand, scratchFolder, START_TIMEOUT_MS, startHost } from '../support/host.js'
import { oidcSettings, signInThrough } from '../support/identityProvider.js'

const RELEASES = path.join(ROOT, 'tests/releases')

describe.each(fs.readdirSync(RELEASES).filter((name) => /^\d/.test(name)))(
  'the data of %s',
  (version) => {
    const record = JSON.parse(fs.readFileSync(path.join(RELEASES, version, 'record.json'), 'utf8'))
    const people = {}
    let DATA_DIR, host, provider

    beforeAll(async () => {
      DATA_DIR = await scratchFolder()
      // A worker would expire and purge what has aged since.
      const env = { DATA_DIR, BASE_URL, PAYLOAD_SECRET: '', RUN_WORKER: 'false' }
      const restored = await runCommand('restore', env, [path.join(RELEASES, version, 'backups')])
      expect(restored).toMatchObject({ code: 0 })
      provider = await startProvider()
      host = await startHost({ ...env, ...oidcSettings(provider) })
      for (const { who } of record.answers)
        people[who] ??= await signInAs(host.url, who, record.accounts)
    }, START_TIMEOUT_MS)

    afterAll(async () => {
      await host?.stop()
      provider?.stop()
      fs.rmSync(DATA_DIR, { recursive: true })
    })

    const recorded = (slug) =>
      record.answers.find(({ address }) => address.startsWith(`/${slug}?`)).body.docs

    test('was made by migrations that have not changed since', () => {
      expect(migrationChecksums()).toMatchObject(record.migrations)
    })

    test('gives an admin and two members all that it gave them then', async () => {
      for (const { who, address, body } of record.answers)
        expect({ who, address, body: ok(await people[who].get(address)) }).toMatchObject({
          who,
          address,
          body,
        })
    })

    test('has every version of every file, those in the trash too', async () => {
      const { id } = recorded('nodes').find(({ kind, deletedAt }) => kind === 'folder' && deletedAt)
      ok(await people.admin.post(`/dms/documents/${id}/restore`))
      expect(recorded('files').length).toBeGreaterThan(10)
      for (const { node, version, checksum } of recorded('files'))
        expect(sha256(ok(await people.admin.download({ id: node }, { version })))).toBe(checksum)
    })

    test('still answers the links that it sent out', async () => {
      const { shareLink, clickLink, unsubscribeUrl } = record
      const visit = (url, init) => fetchFrom(host.url, url, init)
      const body = new URLSearchParams({ password: LINK_PASSWORD })
      const [cookie] = (await visit(shareLink.url, { method: 'POST', body })).headers
        .get('set-cookie')
        .split(';')
      expect(await (await visit(`${shareLink.url}/download`, { headers: { cookie } })).text()).toBe(
        shareLink.text,
      )
      expect((await visit(clickLink.url)).headers.get('location')).toBe(clickLink.target)
      await visit(unsubscribeUrl, {
        method: 'POST',
        body: new URLSearchParams({ 'List-Unsubscribe': 'One-Click' }),
      })
      expect(ok(await people.lena.get('/notifications/preferences')).data.optOuts).toHaveLength(1)
    })

    test("knows a single sign-on's account under a new address, and which role its group gave", async () => {
      const { subject, id } = record.linked
      expect(recorded('users').find((user) => user.id === id).chancery.roles).toHaveLength(1)
      provider.people.set(subject, { email: 'moved@example.com', groups: [] })
      expect(await signInThrough(provider, subject, host.url)).toMatchObject({
        id,
        chancery: { roles: [] },
      })
    })

    test('takes new work, on an audit chain that leads back to its head', async () => {
      const { admin } = people
      ok(
        await admin.answer(
          recorded('access-requests').find(({ status }) => status === 'pending'),
          'approve',
        ),
      )
      ok(
        await admin.addVersion(
          recorded('nodes').find(({ fileName }) => fileName === 'Empty.txt'),
          'Filled',
        ),
      )
      const verified = ok(await admin.get('/dms/audit/verify', { head: record.audit.head }))
      expect(verified.ok).toBe(true)
      expect(verified.checked).toBeGreaterThan(record.audit.checked)
    })
  },
)
