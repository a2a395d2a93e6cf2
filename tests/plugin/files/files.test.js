import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'
import { buffer, json } from 'node:stream/consumers'
import { gzipSync } from 'node:zlib'

import { parse as parseDisposition } from 'content-disposition'
import { getChancery, runSweeps } from 'payload-plugin-chancery'

import { ok, outcome } from '../../support/client.js'
import { makePdf, sha256 } from '../../support/files.js'
import { useSite } from '../../support/site.js'
import { eventually } from '../../support/time.js'

const LIMIT = 3_000_000
const site = useSite({ plugin: { files: { maxSize: LIMIT } } })
let cabinet

beforeAll(async () => {
  cabinet = await site.admin.add('cabinet', null, { name: 'Files' })
})

const upload = async (...file) => ok(await site.admin.upload(cabinet, ...file)).doc
const ofSize = (size) => Buffer.concat([Buffer.from('%PDF-1.7\n'), randomBytes(size - 9)])

/** Starts an upload whose body the test writes by hand. */
function openUpload(caller = site.admin, headers = {}) {
  const request = http.request(`${site.url}/api/dms/upload`, {
    method: 'POST',
    headers: {
      Authorization: `JWT ${caller.token}`,
      'Content-Type': 'multipart/form-data; boundary=B',
      ...headers,
    },
  })
  request.on('error', () => undefined)
  request.write(`--B\r\nContent-Disposition: form-data; name="parent"\r\n\r\n${cabinet.id}\r\n`)
  request.write(
    '--B\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\nsome text to begin with',
  )
  const answer = new Promise((resolve) => {
    request.on('response', async (response) =>
      resolve({ status: response.statusCode, body: await json(response) }),
    )
  })
  return { request, answer }
}

describe('an upload that fails leaves nothing behind', () => {
  const snapshot = async () => [
    await site.sql('select (select count(*) from nodes) n, (select count(*) from files) f'),
    site.storedFiles(),
  ]
  let before
  beforeEach(async () => (before = await snapshot()))
  afterEach(() => eventually(async () => expect(await snapshot()).toEqual(before), 10_000))

  test('when it is one byte too large', async () => {
    const response = await site.admin.upload(cabinet, ofSize(LIMIT + 1))
    expect([outcome(response), response.body.errors[0].message]).toEqual([
      '413 file.too_large',
      expect.stringContaining(`${LIMIT} bytes`),
    ])
  })

  test('when it declares too large a size, before the rest is sent', async () => {
    const { request, answer } = openUpload(site.admin, { 'Content-Length': 10 * LIMIT })
    expect(outcome(await answer)).toBe('413 file.too_large')
    request.destroy()
  })

  test('when it declares no size and never ends', async () => {
    const { request, answer } = openUpload()
    request.write(Buffer.alloc(LIMIT + 100, 'a'))
    expect(outcome(await answer)).toBe('413 file.too_large')
    request.destroy()
  })

  test('when the sender may not write there, before the file is received', async () => {
    const { request, answer } = openUpload(await site.member())
    expect(outcome(await answer)).toBe('403 access.denied')
    request.destroy()
  })

  test('when the connection drops', async () => {
    const { request } = openUpload()
    await eventually(() => expect(site.storedFiles()).toHaveLength(before[1].length + 1))
    request.destroy()
  })

  test('when the body ends before the form does', async () => {
    const { request, answer } = openUpload()
    request.end()
    const response = await answer
    expect([outcome(response), response.body.errors[0].message]).toEqual([
      '400 upload.malformed',
      expect.stringContaining('incomplete'),
    ])
  })

  test('when the sender is suspended while it runs', async () => {
    const member = await site.member()
    await site.admin.grant(cabinet, member, 'edit')
    const { request, answer } = openUpload(member)
    await eventually(() => expect(site.storedFiles()).toHaveLength(before[1].length + 1))
    ok(await site.admin.patch(`/users/${member.id}`, { chancery: { status: 'suspended' } }))
    request.end('\r\n--B--\r\n')
    expect(outcome(await answer)).toBe('403 member.required')
  })

  test.each([
    [
      'a Windows program',
      Buffer.concat([Buffer.from('MZ'), Buffer.alloc(200)]),
      'application/x-msdownload',
    ],
    [
      'a Linux program',
      Buffer.concat([Buffer.from('\x7fELF'), Buffer.alloc(200)]),
      'application/x-elf',
    ],
    ['an installer', compoundFile('\u4840\u3f7f'), 'application/octet-stream'],
    ['unknown bytes', Buffer.from([1, 2, 3, 4, 5, 6]), 'application/octet-stream'],
  ])('when %s is named as a document', async (_what, bytes, type) => {
    for (const name of ['report.pdf', 'report.doc']) {
      const response = await site.admin.upload(cabinet, bytes, name)
      expect([outcome(response), response.body.errors[0].message]).toEqual([
        '415 file.type_refused',
        expect.stringContaining(type),
      ])
    }
  })

  test('when the form is wrong', async () => {
    const form = () => site.admin.post('/dms/upload').field('parent', String(cabinet.id))
    const file = [Buffer.from('text'), 'a.txt']
    for (const [request, expected] of [
      [() => form(), '400 upload.malformed'],
      [() => form().attach('attachment', ...file), '400 upload.malformed'],
      [
        () =>
          form()
            .attach('file', ...file)
            .attach('file', ...file),
        '400 upload.malformed',
      ],
      [() => site.admin.post('/dms/upload', { parent: cabinet.id }), '400 upload.malformed'],
      [() => site.admin.post('/dms/upload').attach('file', ...file), '400 input.invalid'],
      [
        () =>
          form()
            .attach('file', ...file)
            .field('metadata', '{'),
        '400 input.invalid',
      ],
      [() => site.admin.upload(cabinet, 'text', 'a.txt', { tags: 7 }), '400 input.invalid'],
      [() => site.admin.upload(cabinet, 'text', `${'x'.repeat(252)}.txt`), '400 input.invalid'],
    ]) {
      expect(outcome(await request())).toBe(expected)
    }
  })
})

/** The container of the old Office formats, with one named stream in its directory. */
function compoundFile(streamName) {
  const file = Buffer.alloc(2048)
  Buffer.from('d0cf11e0a1b11ae1', 'hex').copy(file)
  file.write(streamName, 512 + 128, 'utf16le')
  return file
}

test('a file of exactly the limit comes back intact, as an attachment that cannot run', async () => {
  const bytes = ofSize(LIMIT)
  const doc = await upload(bytes, 'large.pdf')
  const response = await site.admin.download(doc)
  expect([doc.checksum, sha256(response.body)]).toEqual([sha256(bytes), sha256(bytes)])
  expect(response.headers).toMatchObject({
    'content-type': 'application/pdf',
    'content-length': String(LIMIT),
    'content-disposition': 'attachment; filename="large.pdf"',
    'x-content-type-options': 'nosniff',
    'cache-control': 'private, no-store, no-transform',
    'content-security-policy': expect.stringContaining('sandbox'),
  })
})

test('content decides the type', async () => {
  const pdf = await makePdf()
  const utf16 = Buffer.from('name;città\r\n', 'utf16le')
  for (const [name, bytes, type] of [
    ['picture.PNG', pdf, 'application/pdf'],
    ['no extension', pdf, 'application/pdf'],
    ['scanned.pdf', Buffer.concat([Buffer.from('\r\n\0'), pdf]), 'application/pdf'],
    ['page.pdf', '<!DOCTYPE html><script>alert(1)</script>', 'text/html'],
    [
      'logo.png',
      '<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>',
      'image/svg+xml',
    ],
    ['empty.docx', '', 'text/plain'],
    ['cars.txt', 'BMW and MZ are makes', 'text/plain'],
    ['bikes.txt', 'MZ and BMW are makes', 'text/plain'],
    ['NOTES.MD', '\ufeff# Title', 'text/markdown'],
    ['with-mark.csv', Buffer.concat([Buffer.from([0xff, 0xfe]), utf16]), 'text/csv'],
    ['without-mark.csv', utf16, 'text/csv'],
    ['windows.csv', Buffer.from('città;€\x80\r\n', 'latin1'), 'text/csv'],
    ['padded.csv', Buffer.concat([Buffer.from('a;b\r\n'), Buffer.alloc(500)]), 'text/csv'],
    ['cyrillic.txt', Buffer.from('Привет, мир', 'utf16le'), 'text/plain'],
    ['terminal.log', 'done\x07 typo\b\b \x1b[0m', 'text/plain'],
    ['saved.html', '<!-- saved from a site --><body><svg></svg></body>', 'text/html'],
    [
      'locked',
      compoundFile('EncryptedPackage'),
      'application/vnd.openxmlformats-officedocument.encrypted',
    ],
    ['mail.eml', 'From: a@example.com\r\n\r\nHello', 'message/rfc822'],
    ['archive.txt', gzipSync('text'), 'application/gzip'],
    ['letter.xls', compoundFile('WordDocument'), 'application/msword'],
    [
      'locked.xlsx',
      compoundFile('EncryptedPackage'),
      'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    ],
  ]) {
    const doc = await upload(bytes, name)
    expect([name, doc.fileType]).toEqual([name, type])
    expect(Buffer.from(ok(await site.admin.download(doc))).equals(Buffer.from(bytes))).toBe(true)
  }
})

test.each([
  'Förmlich 報告.pdf',
  'Förmlich.pdf'.normalize('NFD'),
  'a;b, "c" 100%.pdf',
  '<script>😀.pdf',
  'تقرير.PDF',
])('the name %s comes back from a download, also after a rename', async (name) => {
  const doc = await upload(await makePdf(), name)
  ok(await site.admin.change(doc, { name: 'Renamed' }))
  const disposition = (await site.admin.download(doc)).headers['content-disposition']
  expect(disposition).toMatch(/^[\x20-\x7e]+$/)
  expect(parseDisposition(disposition).parameters.filename).toBe(name.normalize('NFC'))
})

test('the fields may follow the file, and a path may stand for the parent', async () => {
  const folder = await site.admin.add('folder', cabinet, { name: '2026/27' })
  const response = await site.admin
    .post('/dms/upload')
    .attach('file', Buffer.from('text'), 'a.txt')
    .field('path', '/Files/2026%2F27')
    .field(
      'metadata',
      JSON.stringify({
        name: 'Budget',
        tags: ['plan'],
        metadata: { year: 2026 },
        kind: 'folder',
        checksum: 'x',
      }),
    )
  expect(ok(response).doc).toMatchObject({
    parent: folder.id,
    name: 'Budget',
    fileName: 'a.txt',
    tags: ['plan'],
    metadata: { year: 2026 },
    kind: 'document',
    checksum: sha256('text'),
  })
})

test('ranges give just those bytes', async () => {
  const doc = await upload('0123456789')
  const ask = async (range, headers = {}) => {
    const {
      status,
      headers: answer,
      body,
    } = await site.admin.download(doc).set({ Range: range, ...headers })
    return [status, answer['content-range'], status === 416 ? '' : body.toString()]
  }
  expect(await ask('bytes=2-4')).toEqual([206, 'bytes 2-4/10', '234'])
  expect(await ask('bytes=7-')).toEqual([206, 'bytes 7-9/10', '789'])
  expect(await ask('bytes=-2')).toEqual([206, 'bytes 8-9/10', '89'])
  expect(await ask('bytes=-99')).toEqual([206, 'bytes 0-9/10', '0123456789'])
  expect(await ask('bytes=8-99')).toEqual([206, 'bytes 8-9/10', '89'])
  expect(await ask('bytes=10-')).toEqual([416, 'bytes */10', ''])
  expect(await ask('bytes=0-1,5-6')).toEqual([200, undefined, '0123456789'])
  expect(await ask('lines=1-2')).toEqual([200, undefined, '0123456789'])
  expect(await ask('bytes=2-4', { 'If-Range': `"${doc.checksum}"` })).toEqual([
    206,
    'bytes 2-4/10',
    '234',
  ])
  expect(await ask('bytes=2-4', { 'If-Range': '"other"' })).toEqual([200, undefined, '0123456789'])
})

test('a download is recorded, and a HEAD request is not one', async () => {
  const doc = await upload('0123456789')
  expect(
    (await site.admin.head(`/dms/documents/${doc.id}/download`)).headers['content-length'],
  ).toBe('10')
  ok(await site.admin.download(doc, { version: 1 }))
  expect(outcome(await site.admin.get(`/dms/documents/${doc.id}/download?version=2`))).toBe(
    '404 file.missing',
  )
  expect(outcome(await site.admin.get(`/dms/documents/${cabinet.id}/download`))).toBe(
    '404 file.missing',
  )
  expect(
    await site.sql(
      `select changes from audit_logs where action = 'node.download' and node_id = $1`,
      [doc.id],
    ),
  ).toEqual([{ changes: { version: 1, checksum: doc.checksum } }])
})

test.each([
  ['view', 403],
  ['print', 403],
  ['download', 200],
  ['edit', 200],
])('the level %s gets %i from a download', async (level, status) => {
  const [doc, member] = [await upload('0123456789'), await site.member()]
  await site.admin.grant(doc, member, level)
  expect((await member.download(doc)).status).toBe(status)
  expect((await member.download(doc).set('Range', 'bytes=0-')).ok).toBe(status === 200)
})

test('a download that the client abandons closes its file', async () => {
  const doc = await upload(ofSize(LIMIT))
  const { content } = await getChancery(site.payload).download(site.admin.id, { id: doc })
  const { webStream } = await import('../../../src/endpoints/http.ts')
  const reader = webStream(content).getReader()
  await reader.read()
  await reader.cancel()
  if (!content.closed) await once(content, 'close').catch(() => undefined)
  expect(content.bytesRead).toBeLessThan(LIMIT)
})

test('host code uploads and downloads as a member', async () => {
  const chancery = getChancery(site.payload)
  const { doc } = await chancery.upload(site.admin.id, {
    path: '/Files',
    fileName: 'host.txt',
    content: Buffer.from('from host code'),
  })
  const { content, fileName } = await chancery.download(site.admin.id, {
    id: doc,
    range: { start: 5, end: 8 },
  })
  expect([fileName, (await buffer(content)).toString()]).toEqual(['host.txt', 'host'])
  for (const [range, code] of [
    [{ start: 8, end: 5 }, 'input.invalid'],
    [{ start: -1, end: 5 }, 'input.invalid'],
    [{ start: 900, end: 901 }, 'file.range_invalid'],
  ])
    await expect(chancery.download(site.admin.id, { id: doc, range })).rejects.toMatchObject({
      code,
    })
})

test('a sweep removes what a killed process left half received, and nothing else', async () => {
  const [old, fresh] = ['old', 'fresh'].map((name) => path.join(site.directory, '.incoming', name))
  const stored = site.storedFiles()
  for (const file of [old, fresh]) fs.writeFileSync(file, 'half')
  fs.utimesSync(old, 0, 0)
  await runSweeps(site.payload)
  expect(site.storedFiles()).toEqual(['.incoming/fresh', ...stored])
})
