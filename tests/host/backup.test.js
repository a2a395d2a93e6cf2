import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

import { backupsIn } from '../../server/backup/layout.ts'
import { ok } from '../support/client.js'
import { sha256 } from '../support/files.js'
import {
  ADMIN,
  ROOT,
  runCommand,
  scratchFolder,
  signIn,
  START_TIMEOUT_MS,
  startHost,
} from '../support/host.js'
import { eventually } from '../support/time.js'

const KIM = { email: 'kim@example.com', password: 'long enough' }
let scratch, host
const inScratch = (...parts) => path.join(scratch, ...parts)

beforeAll(async () => {
  scratch = await scratchFolder()
  host = await startHost({ DATA_DIR: inScratch('live'), BACKUP_DAILY_AT: '02:30' })
}, START_TIMEOUT_MS)

afterAll(async () => {
  await host?.stop()
  fs.rmSync(scratch, { recursive: true })
})

/** Uploads, versions, grants and purges without a pause, until the returned function is called. */
function keepBusy(admin, cabinet, kim) {
  let isBusy = true
  const work = async () => {
    for (let round = 0; isBusy; round++) {
      const { doc } = ok(await admin.upload(cabinet, randomUUID()))
      ok(await admin.addVersion(doc, randomUUID()))
      await admin.grant(doc, kim, 'download')
      if (round % 2 === 0) continue
      ok(await admin.post(`/dms/documents/${doc.id}/trash`))
      ok(await admin.post(`/dms/documents/${doc.id}/purge`))
    }
  }
  const working = Promise.all([work(), work()])
  return () => {
    isBusy = false
    return working
  }
}

test('the import command counts a path from where npm was called, and names what it left out', async () => {
  fs.mkdirSync(inScratch('Our drive'))
  for (const name of ['minutes.txt', 'Thumbs.db'])
    fs.writeFileSync(inScratch('Our drive', name), 'Minutes')
  const from = path.join(ROOT, 'tests/host')
  const { code, output } = await runCommand(
    'import',
    { DATA_DIR: inScratch('live') },
    [path.relative(from, inScratch('Our drive'))],
    from,
  )
  expect(output).toMatch(/Left out "Thumbs.db": .*Imported 2 of 2.*New files: 1\./s)
  expect(code).toBe(0)
})

test('a backup taken under load and restored into an empty folder is a sound site', async () => {
  const backups = inScratch('live-backups')
  await eventually(async () => expect(await backupsIn(backups)).toHaveLength(1))
  const admin = await signIn(host.url, ADMIN)
  const stopLoad = keepBusy(admin, await admin.add('cabinet'), await admin.create('users', KIM))
  const countOf = async (client, action) =>
    ok(await client.get('/audit-logs', { 'where[action][equals]': action, limit: 1 })).totalDocs
  await eventually(async () => expect(await countOf(admin, 'node.purge')).toBeGreaterThan(1))
  const backup = await runCommand('backup', { DATA_DIR: inScratch('live') }).finally(stopLoad)
  expect(backup).toMatchObject({ code: 0 })
  const uploadsInAll = await countOf(admin, 'node.upload')
  await host.stop()

  const env = { DATA_DIR: inScratch('restored') }
  // The files of further OCR languages are in no backup, and are put back afterwards.
  const withGerman = { ...env, OCR_LANGUAGES: 'eng,deu' }
  expect(await runCommand('restore', withGerman, [backups])).toMatchObject({ code: 0 })
  host = await startHost({ ...env, ADMIN_PASSWORD: '' })
  expect(await runCommand('check-files', env)).toMatchObject({
    code: 0,
    output: expect.stringMatching(/[1-9]\d* files are intact, and 0 are not/),
  })

  const [adminAgain, kim] = [await signIn(host.url, ADMIN), await signIn(host.url, KIM)]
  expect(ok(await adminAgain.get('/dms/audit/verify'))).toMatchObject({ ok: true })
  // The load went on past the snapshot.
  expect(await countOf(adminAgain, 'node.upload')).toBeLessThan(uploadsInAll)
  const { docs } = ok(await kim.get('/nodes', { depth: 0 }))
  expect(docs.length).toBeGreaterThan(1)
  for (const doc of docs) expect(sha256((await kim.download(doc)).body)).toBe(doc.checksum)
  expect((await adminAgain.addVersion(docs[0], 'after the restore')).status).toBe(201)
}, 300_000)
