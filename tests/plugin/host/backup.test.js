// The host's backup code on the host's own schema and migrations, without its processes.
import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

import { jest } from '@jest/globals'
import { postgresAdapter, sql } from '@payloadcms/db-postgres'
import { buildConfig, getPayload } from 'payload'
import { chanceryPlugin, checkFiles, getChancery } from 'payload-plugin-chancery'

import { surviveLostConnections, withConnection } from '../../../server/backup/connection.ts'
import { backUpIfDue } from '../../../server/backup/daily.ts'
import { backupsIn, contentPath } from '../../../server/backup/layout.ts'
import { openBackup } from '../../../server/backup/openBackup.ts'
import { restoreBackup } from '../../../server/backup/restoreBackup.ts'
import { lastBackupAt, siteId } from '../../../server/backup/siteRecords.ts'
import { takeBackup } from '../../../server/backup/takeBackup.ts'
import { refuseUnfinishedRestore } from '../../../server/backup/unfinished.ts'
import { fileStore } from '../../../server/fileStore.ts'
import { migrations } from '../../../server/migrations/index.ts'
import { checkSecret } from '../../../server/sameSite.ts'
import { users } from '../../../server/users.ts'
import { removeOrphanedBytes } from '../../../src/documents/files/orphanedBytes.ts'
import { sha256 } from '../../support/files.js'
import { startObjectStore } from '../../support/objectStore.js'
import { createDatabase, trackedDriver } from '../../support/site.js'

const { signal } = new AbortController()
const scratch = () => fs.mkdtempSync(path.join(process.env.TEST_DIRECTORY, 'backup-'))
const clients = new Set()
const sites = []
let live, spare, bucket, admin, cabinet, root

async function emptySite(storage = {}) {
  const data = scratch()
  const config = buildConfig({
    secret: 'a secret for tests',
    db: postgresAdapter({
      pool: { connectionString: await createDatabase('template0') },
      push: false,
      pg: trackedDriver(clients),
    }),
    collections: [users({ isHttps: false })],
    plugins: [
      chanceryPlugin({ worker: false, files: { directory: path.join(data, 'files') } }),
      fileStore(storage),
    ],
    logger: { options: { level: 'silent' } },
    telemetry: false,
    typescript: { autoGenerate: false },
  })
  const payload = await getPayload({ config, key: randomUUID(), disableOnInit: true })
  surviveLostConnections(payload)
  sites.push(payload)
  return {
    payload,
    data,
    ...getChancery(payload),
    sql: async (...args) => (await payload.db.pool.query(...args)).rows,
  }
}

beforeAll(async () => {
  bucket = await startObjectStore()
  live = await emptySite()
  spare = await emptySite(bucket.settings)
  await live.payload.db.migrate({ migrations })
  admin = await live.payload.create({
    collection: 'users',
    data: { email: 'a@example.com', password: 'long enough' },
  })
  await checkSecret(live.payload)
  await live.payload.config.onInit(live.payload)
  cabinet = await live.payload.create({
    collection: 'nodes',
    data: { name: 'Tab\t, line\n\\. and "ü" 😀', kind: 'cabinet', owner: admin.id },
  })
  await add('first')
})

beforeEach(() => void (root = scratch()))

afterEach(async () => {
  bucket.refuses = () => false
  await spare.sql('drop schema public cascade; create schema public')
  for (const name of await bucket.names()) await bucket.remove(name)
  fs.rmSync(path.join(spare.data, 'secrets'), { recursive: true, force: true })
})

afterAll(async () => {
  for (const payload of sites) await payload.destroy()
  await Promise.all([...clients].map((client) => client.end()))
  for (const payload of sites) void payload.db.pool.end()
  bucket.stop()
})

const add = async (text) =>
  (await live.upload(admin, { parent: cabinet.id, fileName: 'a.txt', content: Buffer.from(text) }))
    .doc

async function purge({ id }) {
  await live.trash(admin, { id })
  await live.purge(admin, { id })
  await removeOrphanedBytes(live.payload)
}

const storedAt = async ({ id }) =>
  path.join(
    live.data,
    'files',
    (await live.sql('select filename from files where node_id = $1', [id]))[0].filename,
  )

const backUp = (options) => takeBackup(live.payload, { root, keep: 2, signal, ...options })
const open = (given = root, options) => openBackup(given, { migrations, signal, ...options })
const restore = async (options) =>
  restoreBackup(spare.payload, await open(), {
    migrations,
    dataDirectory: spare.data,
    signal,
    ...options,
  })
const tablesOf = async (site) =>
  (await site.sql(`select tablename from pg_tables where schemaname = 'public' order by 1`)).map(
    ({ tablename }) => tablename,
  )

test('a later release restores every row, moves the files to S3, and then migrates', async () => {
  await add('')
  await add('first')
  await live.sql('create table notes_of_the_operator (note text)')
  await backUp()
  await live.sql('drop table notes_of_the_operator')
  const later = {
    name: '29990101_000000_later',
    up: ({ db }) => db.execute(sql`create table later as select count(*)::int as nodes from nodes`),
  }
  expect(await restore({ migrations: [...migrations, later] })).toEqual({
    held: [],
    otherTables: ['notes_of_the_operator'],
  })

  const grown = ['audit_logs', 'chancery_audit_seals', 'payload_migrations']
  await live.payload.kv.delete('chancery-last-backup')
  for (const table of (await tablesOf(live)).filter((name) => !grown.includes(name))) {
    const rows = `select t::text from ${table} t order by 1`
    expect([table, await spare.sql(rows)]).toEqual([table, await live.sql(rows)])
  }
  const keys = `select conname, pg_get_constraintdef(oid) from pg_constraint where contype = 'f' order by 1`
  expect(await spare.sql(keys)).toEqual(await live.sql(keys))
  expect(await siteId(spare.payload)).toBe((await open()).manifest.site)
  expect(await spare.sql('table later')).toEqual([{ nodes: 4 }])
  expect(await bucket.names()).toHaveLength(2)
  expect(await checkFiles(spare.payload)).toEqual({ checked: 3, faults: [] })
  expect(await spare.verifyAudit(admin, {})).toMatchObject({ ok: true })
  expect(fs.readFileSync(path.join(spare.data, 'secrets/payload'), 'utf8')).toBe(
    'a secret for tests',
  )

  const fromS3 = await takeBackup(spare.payload, { root: scratch(), keep: 1, signal })
  expect(fromS3).toMatchObject({ files: 2, copied: 1, faults: [] })
  await expect(open(fromS3.backup)).rejects.toThrow(
    '29990101_000000_later, which this release lacks',
  )
})

test('a file that is purged after the snapshot is still copied, and leaves the store afterwards', async () => {
  const doc = await add('purged meanwhile')
  const stored = await storedAt(doc)
  // The backup waits at its first read of the store, which comes after its snapshot.
  const realOpen = fs.promises.open
  let purging
  const opening = jest.spyOn(fs.promises, 'open').mockImplementation(async (file, ...rest) => {
    if (String(file).startsWith(live.data)) await (purging ??= purge(doc))
    return realOpen(file, ...rest)
  })
  const { faults } = await backUp().finally(() => opening.mockRestore())

  expect(await live.sql('select from nodes where id = $1', [doc.id])).toEqual([])
  expect(faults).toEqual([])
  expect((await open()).files).toContainEqual(
    expect.objectContaining({ name: path.basename(stored) }),
  )
  await removeOrphanedBytes(live.payload)
  expect(fs.existsSync(stored)).toBe(false)
})

test('only new content is copied, and pruning keeps what a kept backup needs', async () => {
  const doc = await add('short-lived')
  const content = contentPath(root, doc.checksum)
  expect(await backUp()).toMatchObject({ copied: 2, pruned: 0 })
  await purge(doc)
  await add('newer')
  expect(await backUp()).toMatchObject({ copied: 1, pruned: 0 })
  expect(fs.readFileSync(content, 'utf8')).toBe('short-lived')
  expect(await backUp()).toMatchObject({ copied: 0, pruned: 1 })
  expect(fs.existsSync(content)).toBe(false)
  for (const backup of await backupsIn(root)) expect((await open(backup)).files).toHaveLength(3)
  const openToOthers = fs
    .readdirSync(root, { recursive: true })
    .filter((name) => fs.statSync(path.join(root, name)).mode & 0o077)
  expect(openToOthers).toEqual([])
})

test('an interrupted or a killed backup never looks whole, and harms no earlier one', async () => {
  const { backup } = await backUp()
  const stopping = new AbortController()
  const interrupted = backUp({ keep: 1, signal: stopping.signal })
  stopping.abort()
  await expect(interrupted).rejects.toThrow('aborted')
  const killed = path.join(root, '2999-01-01T00-00-00.000Z.partial')
  fs.cpSync(backup, killed, { recursive: true })

  expect(await backupsIn(root)).toEqual([backup])
  expect((await open()).backup).toBe(backup)
  await expect(open(killed)).rejects.toThrow('never finished')
  await backUp()
  expect(fs.readdirSync(root).filter((name) => name.endsWith('.partial'))).toEqual([])
})

test('a file that the site has lost is reported, and costs neither the rest nor the last whole backup', async () => {
  const whole = await backUp()
  const doc = await add('rotten')
  fs.writeFileSync(await storedAt(doc), 'rOtten')
  await backUp({ keep: 1 })
  const { backup, faults } = await backUp({ keep: 1 })
  expect(faults).toEqual([expect.stringContaining('do not match the checksum')])
  expect(await backupsIn(root)).toEqual([backup, whole.backup])
  await expect(open()).rejects.toThrow('lacks 1 of its files')
  expect((await open(root, { allowMissing: true })).files).toHaveLength(whole.files)
  await purge(doc)
})

test('damage to any part is named, and a verifying backup mends the content', async () => {
  const { backup } = await backUp()
  const content = contentPath(root, sha256('first'))
  const parts = ['manifest.json', 'nodes.copy.gz', 'files.jsonl.gz', 'payload-secret'].map((name) =>
    path.join(backup, name),
  )
  for (const file of [...parts, content]) {
    const bytes = fs.readFileSync(file)
    fs.writeFileSync(file, bytes.with(1, bytes[1] ^ 1))
    await expect(open()).rejects.toThrow(`${path.basename(file)} does not match its checksum`)
    fs.rmSync(file)
    await expect(open()).rejects.toThrow(`${path.basename(file)} is missing`)
    fs.writeFileSync(file, bytes)
  }
  fs.writeFileSync(content, 'fIrst')
  expect(await backUp({ verify: true })).toMatchObject({ copied: 1 })
  expect((await open(backup)).missing).toEqual([])
})

test('a wrong secret, a database without a site, and an empty site with the same secret, are refused', async () => {
  await backUp()
  const other = Object.create(live.payload, {
    secret: { value: 'another' },
    config: { value: { ...live.payload.config, secret: 'another' } },
  })
  await expect(takeBackup(other, { root: scratch(), keep: 1, signal })).rejects.toThrow(
    'PAYLOAD_SECRET: is not',
  )
  await expect(takeBackup(spare.payload, { root, keep: 1, signal })).rejects.toThrow(
    'holds no site',
  )
  await spare.payload.db.migrate({ migrations })
  await expect(takeBackup(spare.payload, { root, keep: 1, signal })).rejects.toThrow(
    'backups of another site',
  )
  expect(await backupsIn(root)).toHaveLength(1)
  expect(await lastBackupAt(spare.payload)).toBeUndefined()
})

test('backups go on after a change of the secret', async () => {
  await backUp()
  const before = await lastBackupAt(live.payload)
  const forgetSecret = () => live.sql(`delete from payload_kv where key = 'chancery-secret-check'`)
  const changed = Object.create(live.payload, {
    secret: { value: 'another' },
    config: { value: { ...live.payload.config, secret: 'another' } },
  })
  await forgetSecret()
  await takeBackup(changed, { root, keep: 2, signal }).finally(forgetSecret)
  expect((await open()).secret).toBe('another')
  expect(await backupsIn(root)).toHaveLength(2)
  expect(await lastBackupAt(live.payload)).toBeGreaterThan(before)
})

test('a restore refuses a site that has data, and one that fails leaves nothing behind', async () => {
  await backUp()
  const opened = await open()
  const before = await live.sql('select * from nodes order by id')
  await expect(restoreBackup(live.payload, opened, { migrations, signal })).rejects.toThrow(
    'not empty: its database',
  )
  expect(await live.sql('select * from nodes order by id')).toEqual(before)

  const [{ name: survivor }] = opened.files
  await bucket.put(survivor, 'first')
  await expect(restore()).rejects.toThrow('not empty: its file store')
  let puts = 0
  bucket.refuses = ({ method }) => method === 'PUT' && ++puts > 1
  await expect(restore({ reuseFiles: true })).rejects.toMatchObject({
    $metadata: { httpStatusCode: 403 },
  })
  expect(await tablesOf(spare)).toEqual([])
  expect(await bucket.names()).toEqual([survivor])
  expect(fs.readdirSync(path.join(spare.data, 'secrets'))).toEqual([])
})

test('after a killed restore the site does not start, and a second restore holds back what may have been sent', async () => {
  const campaign = {
    title: 'News',
    category: 'marketing',
    audienceType: 'all',
    channels: ['inApp'],
    pushTitle: 'a',
    pushBody: 'b',
  }
  const inAnHour = {
    deliveryType: 'scheduled',
    scheduledAt: new Date(Date.now() + 3_600_000).toISOString(),
  }
  const [running, overdue, future] = [
    await live.notify(campaign),
    await live.notify({ ...campaign, ...inAnHour }),
    await live.notify({ ...campaign, ...inAnHour }),
  ]
  await live.sql(`update campaigns set scheduled_at = now() where id = $1`, [overdue.id])
  await live.sql(
    `insert into chancery_spare_bytes values ('upload in flight', now() + interval '1 day')`,
  )
  await backUp()
  const sentSince = await live.notify(campaign)

  await spare.sql('create table chancery_unfinished_restore (); create table nodes (half int)')
  await expect(withConnection(spare.payload, refuseUnfinishedRestore)).rejects.toThrow(
    'Run the restore again',
  )
  expect((await restore()).held).toMatchObject([
    { id: running.id, status: 'paused' },
    { id: overdue.id, status: 'draft' },
  ])
  await withConnection(spare.payload, refuseUnfinishedRestore)

  const due = 'select id from deliveries where due_at is not null'
  expect(await spare.sql(due)).toEqual([])
  expect(await spare.sql(`select id from campaigns where status = 'scheduled'`)).toEqual([
    { id: future.id },
  ])
  expect(await spare.sql('table chancery_spare_bytes')).toEqual([])
  await spare.notifications.resume(admin, { id: running.id })
  expect(await spare.sql(due)).toHaveLength(1)

  const idOf = async (site, { id }) =>
    (await site.sql('select id from deliveries where campaign_id = $1', [id]))[0].id
  expect(await idOf(spare, await spare.notify(campaign))).toBeGreaterThan(
    await idOf(live, sentSince),
  )
})

test('the daily backup runs once a day however many ask, and a failure is logged and tried again', async () => {
  const at = (time, BACKUP_DIR = root) =>
    backUpIfDue(
      live.payload,
      { BACKUP_DIR, BACKUP_KEEP: 9, BACKUP_DAILY_AT: '02:30' },
      signal,
      Date.parse(`2030-01-${time}Z`),
    )
  const logged = jest.spyOn(live.payload.logger, 'error')
  await Promise.all([at('01T12:00'), at('01T12:00'), at('01T12:00')])
  await at('02T02:29')
  expect(await backupsIn(root)).toHaveLength(1)
  expect(logged).not.toHaveBeenCalled()

  await at('02T02:30', '/dev/null/backups')
  expect(logged).toHaveBeenCalledWith(
    { err: expect.objectContaining({ code: 'ENOTDIR' }) },
    expect.stringContaining('daily backup failed'),
  )
  await at('02T03:29')
  expect(await backupsIn(root)).toHaveLength(1)
  await at('02T03:30')
  await at('02T23:00')
  expect(await backupsIn(root)).toHaveLength(2)
})
