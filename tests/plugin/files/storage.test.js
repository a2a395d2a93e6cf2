// The same promises hold whether the bytes are on disk or in S3.
import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

import { jest } from '@jest/globals'
import { checkFiles, runSweeps } from 'payload-plugin-chancery'

import { fileStore } from '../../../server/fileStore.ts'
import { ok, outcome } from '../../support/client.js'
import { sha256 } from '../../support/files.js'
import { startObjectStore } from '../../support/objectStore.js'
import { STORAGE_COLUMNS, useSite } from '../../support/site.js'
import { unzip } from '../../support/zip.js'

let s3
const site = useSite(async () => {
  s3 = await startObjectStore()
  return { plugins: [fileStore(s3.settings)], alter: STORAGE_COLUMNS }
})
afterAll(() => s3.stop())

const inDirectory = (name) => path.join(site.directory, name)
const STORES = {
  disk: {
    names: () => site.storedFiles(),
    put: (name, bytes) => fs.writeFileSync(inDirectory(name), bytes),
    remove: (name) => fs.rmSync(inDirectory(name)),
    failWrites: () => jest.spyOn(fs.promises, 'rename').mockRejectedValue(new Error('ENOSPC')),
    failDeletes: () => jest.spyOn(fs.promises, 'rm').mockRejectedValue(new Error('EIO')),
  },
  s3: {
    names: () => s3.names(),
    put: (name, bytes) => s3.put(name, bytes),
    remove: (name) => s3.remove(name),
    failWrites: () => (s3.refuses = ({ method }) => method === 'PUT'),
    failDeletes: () => (s3.refuses = ({ method }) => method === 'DELETE'),
  },
}

function mend() {
  jest.restoreAllMocks()
  s3.refuses = () => false
}

function useStore(kind) {
  site.payload.collections.files.config.upload.adapter = kind === 's3' ? 's3' : undefined
}

let owner, cabinet
beforeEach(async () => {
  owner = await site.member()
  cabinet = await site.admin.add('cabinet', null, { owner: owner.id })
})
afterEach(mend)

const storageName = async (doc) =>
  (
    await site.sql('select filename from files where node_id = $1 order by version desc', [doc.id])
  )[0].filename

async function purge(node) {
  ok(await site.admin.post(`/dms/documents/${node.id}/trash`))
  ok(await site.admin.post(`/dms/documents/${node.id}/purge`))
}

describe.each(Object.keys(STORES))('on %s', (kind) => {
  const store = STORES[kind]
  beforeAll(() => useStore(kind))
  // Whatever a test did, purging its cabinet leaves nothing in either store.
  afterEach(async () => {
    mend()
    await purge(cabinet)
    await runSweeps(site.payload)
    expect([await s3.names(), site.storedFiles()]).toEqual([[], []])
  })

  test('bytes come back whole and in ranges, from this store alone', async () => {
    const bytes = Buffer.from(randomBytes(500_000).toString('hex'))
    const { doc } = ok(await owner.upload(cabinet, bytes))
    expect(await store.names()).toEqual([await storageName(doc)])
    expect(site.storedFiles().length + (await s3.names()).length).toBe(1)
    expect(sha256(ok(await owner.download(doc)))).toBe(sha256(bytes))
    const part = await owner.download(doc).set('Range', 'bytes=10-19')
    expect([part.status, part.body]).toEqual([206, bytes.subarray(10, 20)])
    expect((await site.admin.get(`/files/file/${await storageName(doc)}`)).status).toBe(403)
  })

  test('an empty file, a new version, a copy, the index and a ZIP work', async () => {
    const empty = ok(await owner.upload(cabinet, '', 'empty.txt')).doc
    expect(ok(await owner.download(empty))).toHaveLength(0)
    const { doc } = ok(await owner.upload(cabinet, 'first', 'a.txt'))
    ok(await owner.addVersion(doc, 'second quokka', 'a.txt'))
    const copy = ok(await owner.post(`/dms/documents/${doc.id}/copy`, { name: 'b.txt' })).doc
    await purge(doc)
    await runSweeps(site.payload)
    expect(ok(await owner.get('/dms/search', { q: 'quokka' })).items).toMatchObject([
      { id: copy.id },
    ])
    expect(await unzip(ok(await owner.zip(cabinet)))).toEqual({
      'b.txt': 'second quokka',
      'empty.txt': '',
    })
  })

  test('a store that refuses the bytes leaves no row, and the old version stands', async () => {
    const { doc } = ok(await owner.upload(cabinet, 'first'))
    store.failWrites()
    for (const response of [
      await owner.upload(cabinet, 'lost'),
      await owner.addVersion(doc, 'lost'),
      await owner.post(`/dms/documents/${doc.id}/copy`),
    ])
      expect(outcome(response)).toBe('503 file.store_unavailable')
    mend()
    expect((await owner.items(cabinet)).items).toMatchObject([{ id: doc.id, version: 1 }])
    expect(await checkFiles(site.payload)).toEqual({ checked: 1, faults: [] })
  })

  test('a full disk is named as the cause, and leaves nothing', async () => {
    const full = Object.assign(new Error('No space left on device'), { code: 'ENOSPC' })
    const { open } = fs.promises
    jest
      .spyOn(fs.promises, 'open')
      .mockImplementation(async (...args) =>
        Object.assign(await open(...args), { appendFile: () => Promise.reject(full) }),
      )
    expect(outcome(await owner.upload(cabinet, 'lost'))).toBe('507 storage.full')
    expect([(await owner.items(cabinet)).items, site.storedFiles()]).toEqual([[], []])
  })

  test('bytes whose row was refused are removed at once', async () => {
    expect((await owner.upload(cabinet, 'text', 'a.txt', { status: 'nonsense' })).status).toBe(400)
    expect(await store.names()).toEqual([])
  })

  test('bytes that a crash left without a row are swept a day later, and no others', async () => {
    const { doc } = ok(await owner.upload(cabinet, 'kept'))
    await store.put('from-a-newer-backup', 'kept')
    await store.put('crashed', 'spare')
    await site.sql(`insert into chancery_spare_bytes values ('crashed', now() + interval '1 day')`)
    await runSweeps(site.payload)
    expect(await store.names()).toHaveLength(3)
    await site.sql(`update chancery_spare_bytes set remove_at = now()`)
    await runSweeps(site.payload)
    expect(await store.names()).toEqual([await storageName(doc), 'from-a-newer-backup'].sort())
    await store.remove('from-a-newer-backup')
  })

  test('purged bytes that the store would not delete go with a later sweep', async () => {
    const { doc } = ok(await owner.upload(cabinet, 'text'))
    await purge(doc)
    store.failDeletes()
    await runSweeps(site.payload)
    expect(await store.names()).toHaveLength(1)
    await site.sql(`update chancery_spare_bytes set remove_at = now()`)
  })

  test('damaged and missing bytes are named by the check, and are not copied', async () => {
    const docs = []
    for (const name of ['sound.txt', 'damaged.txt', 'missing.txt'])
      docs.push(ok(await owner.upload(cabinet, 'text', name)).doc)
    await store.put(await storageName(docs[1]), 'tExt')
    await store.remove(await storageName(docs[2]))
    const { checked, faults } = await checkFiles(site.payload)
    expect([checked, ...faults.map(({ fileName, problem }) => `${fileName}: ${problem}`)]).toEqual([
      3,
      'damaged.txt: The bytes do not match the checksum.',
      expect.stringMatching(/^missing.txt: The stored file is missing/),
    ])
    expect((await owner.download(docs[2])).status).toBe(410)
    expect(outcome(await owner.post(`/dms/documents/${docs[1].id}/copy`))).toBe('410 file.lost')
  })

  test('twenty uploads, versions and copies at once cannot pass a quota', async () => {
    const { doc } = ok(await owner.upload(cabinet, '0123456789'))
    const member = await site.member({ quota: 55 })
    await owner.grant(cabinet, member, 'edit')
    const ways = [
      () => member.upload(cabinet, '0123456789'),
      () => member.addVersion(doc, '9876543210'),
      () => member.post(`/dms/documents/${doc.id}/copy`),
    ]
    const results = await Promise.all(Array.from({ length: 20 }, (_, at) => ways[at % 3]()))
    expect(results.filter(({ status }) => status >= 300).map(outcome)).toEqual(
      Array(15).fill('413 file.quota_exceeded'),
    )
    expect(ok(await member.get('/dms/me'))).toMatchObject({ quota: 55, usage: { used: 50 } })
    expect(await store.names()).toHaveLength(6)
  })
})

test('a file from before S3 was turned on stays readable', async () => {
  useStore('disk')
  const { doc } = ok(await owner.upload(cabinet, 'old'))
  useStore('s3')
  ok(await owner.addVersion(doc, 'new'))
  expect(ok(await owner.download(doc, { version: 1 })).toString()).toBe('old')
  expect(ok(await owner.download(doc)).toString()).toBe('new')
})

test('while S3 is down a download gets 503, and the file is indexed once it is back', async () => {
  useStore('s3')
  const { doc } = ok(await owner.upload(cabinet, 'wombat'))
  s3.refuses = () => true
  expect((await owner.download(doc)).status).toBe(503)
  await runSweeps(site.payload)
  mend()
  await site.sql('update chancery_index_queue set due_at = now()')
  await runSweeps(site.payload)
  expect(ok(await owner.get('/dms/search', { q: 'wombat' })).totalDocs).toBe(1)
})
