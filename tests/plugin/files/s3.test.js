// What only S3 has: buckets that are not there, large transfers, and connections to let go of.
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'

import { handleEndpoints } from 'payload'
import { checkFiles, getChancery, runSweeps, storedFiles } from 'payload-plugin-chancery'

import { fileStore } from '../../../server/fileStore.ts'
import { ok, outcome } from '../../support/client.js'
import { sha256 } from '../../support/files.js'
import { startObjectStore } from '../../support/objectStore.js'
import { STORAGE_COLUMNS, useSite } from '../../support/site.js'

const MB = 1024 * 1024

let s3, cabinet
const site = useSite(async () => {
  s3 = await startObjectStore()
  // Longer than a test may take, so that no timeout lets go of a connection.
  return { plugins: [fileStore({ ...s3.settings, S3_TIMEOUT: 600 })], alter: STORAGE_COLUMNS }
})
afterAll(() => s3.stop())
beforeEach(async () => (cabinet = await site.admin.add('cabinet')))
afterEach(() => mend())

const mend = () => (s3.intercepts = () => false)
const pdfOf = (size) => Buffer.concat([Buffer.from('%PDF-1.4\n'), randomBytes(size)], size)
const upload = async (content, name) => ok(await site.admin.upload(cabinet, content, name)).doc
const entryOf = async ({ id }) =>
  (
    await site.sql(
      'select filename as name, filesize::int as size, checksum from files where node_id = $1',
      [id],
    )
  )[0]
const storeWarnings = async () =>
  ok(await site.admin.get('/dms/status')).warnings.filter(({ code }) => code.startsWith('files.'))

const answering = (status, code) => (request, response) =>
  request
    .resume()
    .on('end', () => response.writeHead(status).end(`<Error><Code>${code}</Code></Error>`))

describe.each([
  [
    'bucket',
    'NoSuchBucket',
    (request) => void (request.url = request.url.replace('records', 'recrods')),
  ],
  ['key', 'status 403', answering(403, 'InvalidAccessKeyId')],
  ['region', 'PermanentRedirect', answering(301, 'PermanentRedirect')],
])('with a wrong %s', (_what, reason, wrongly) => {
  const unavailable = { code: 'file.store_unavailable' }

  test('no file is called lost, and the status names the cause', async () => {
    const doc = await upload('text')
    s3.intercepts = wrongly
    expect(await storeWarnings()).toEqual([
      { code: 'files.store_unavailable', message: expect.stringContaining(reason) },
    ])
    for (const response of [
      await site.admin.get(`/dms/documents/${doc.id}/download`),
      await site.admin.get(`/dms/documents/${doc.id}/preview`),
      await site.admin.post(`/dms/documents/${doc.id}/copy`),
      await site.admin.upload(cabinet, 'small'),
      await site.admin.upload(cabinet, pdfOf(5 * MB), 'large.pdf'),
    ])
      expect(outcome(response)).toBe('503 file.store_unavailable')
    await expect(checkFiles(site.payload)).rejects.toMatchObject(unavailable)
    // Backups and restores read through this.
    await expect(storedFiles(site.payload).read(await entryOf(doc))).rejects.toMatchObject(
      unavailable,
    )
    await runSweeps(site.payload)
    expect(ok(await site.admin.get(`/nodes/${doc.id}`)).indexStatus).not.toBe('failed')
    mend()
    expect(await storeWarnings()).toEqual([])
  })

  test('a removal stays owed', async () => {
    const doc = await upload('text')
    const { name } = await entryOf(doc)
    ok(await site.admin.post(`/dms/documents/${doc.id}/trash`))
    ok(await site.admin.post(`/dms/documents/${doc.id}/purge`))
    s3.intercepts = wrongly
    await runSweeps(site.payload)
    mend()
    expect(await s3.names()).toContain(name)
    await site.sql('update chancery_spare_bytes set remove_at = now()')
    await runSweeps(site.payload)
    expect(await s3.names()).not.toContain(name)
  })
})

test('the status does not wait for a silent store', async () => {
  s3.intercepts = () => true
  expect(await storeWarnings()).toMatchObject([{ message: expect.stringContaining('in time') }])
})

test('a key that may only read still tells a lost file', async () => {
  const doc = await upload('text')
  await s3.remove((await entryOf(doc)).name)
  s3.intercepts = (request, response) =>
    request.method === 'DELETE' && answering(403, 'AccessDenied')(request, response)
  expect(outcome(await site.admin.get(`/dms/documents/${doc.id}/download`))).toBe('410 file.lost')
})

describe('a large file', () => {
  const puts = () => s3.requests.filter(({ method }) => method === 'PUT')
  const isStreamed = ({ method, headers }) =>
    method === 'PUT' && headers['x-amz-content-sha256'] === 'UNSIGNED-PAYLOAD'
  beforeEach(() => (s3.requests.length = 0))

  test('is streamed in one request, also as a copy and in a restore', async () => {
    const bytes = pdfOf(5 * MB)
    const doc = await upload(bytes, 'a.pdf')
    const copy = ok(await site.admin.post(`/dms/documents/${doc.id}/copy`)).doc
    await storedFiles(site.payload).write(await entryOf(doc), [bytes])
    expect(puts().map(isStreamed)).toEqual([true, true, true])
    for (const each of [doc, copy])
      expect(sha256(ok(await site.admin.download(each)))).toBe(sha256(bytes))
  })

  test.each([
    ['fails once', (...args) => mend() && answering(503, 'SlowDown')(...args), [true, true]],
    ['refuses streams', answering(501, 'NotImplemented'), [true, true, false]],
    [
      'does not keep a stream',
      (request, response) => request.resume().on('end', () => response.end()),
      [true, false],
    ],
  ])('arrives whole in a store that %s', async (_how, answer, streamed) => {
    const bytes = pdfOf(5 * MB)
    s3.intercepts = (request, response) => isStreamed(request) && answer(request, response)
    const doc = await upload(bytes, 'a.pdf')
    expect(puts().map(isStreamed)).toEqual(streamed)
    expect(sha256(ok(await site.admin.download(doc)))).toBe(sha256(bytes))
  })
})

describe('the connection to the store is let go of', () => {
  let doc
  beforeEach(async () => (doc = await upload('x'.repeat(1000))))

  /** Holds the next read of an object. After `begin` it sends the first bytes, and never the rest. */
  const nextRead = () =>
    new Promise((resolve) => {
      s3.intercepts = ({ method, socket }, response) => {
        if (method !== 'GET') return false
        const begin = () => response.writeHead(200, { 'Content-Length': 1000 }).write('xx')
        resolve({ begin, closed: new Promise((done) => socket.once('close', done)) })
        return true
      }
    })

  const headers = () => ({ Authorization: `JWT ${site.admin.token}` })
  const ROUTES = {
    download: () => `/api/dms/documents/${doc.id}/download`,
    ZIP: () => `/api/dms/documents/${cabinet.id}/zip`,
    async link() {
      const link = await site.admin.post(`/dms/documents/${doc.id}/links`, { level: 'download' })
      return `${new URL(ok(link).url).pathname}/download`
    },
  }

  describe.each(Object.keys(ROUTES))('when the reader of a %s', (route) => {
    const get = async () =>
      http.get(site.url + (await ROUTES[route]()), { headers: headers() }).on('error', () => {})

    test('leaves before the store answers', async () => {
      const [reading, request] = [nextRead(), await get()]
      const { begin, closed } = await reading
      request.destroy()
      // By its answer the site has seen the other connection close.
      ok(await site.admin.get('/dms/me'))
      begin()
      await expect(closed).resolves.toBeDefined()
    })

    test('leaves while the store is slow', async () => {
      const [reading, request] = [nextRead(), await get()]
      const answered = once(request, 'response')
      const { begin, closed } = await reading
      begin()
      const [response] = await answered
      for await (const chunk of response) if (chunk.includes('xx')) break
      await expect(closed).resolves.toBeDefined()
    })

    test('has left, and the server drops the answer as Next does', async () => {
      const [reading, client] = [nextRead(), new AbortController()]
      const init = { headers: headers(), signal: client.signal }
      const request = new Request(site.url + (await ROUTES[route]()), init)
      const answered = handleEndpoints({ config: site.payload.config, request })
      const { begin, closed } = await reading
      client.abort()
      begin()
      await answered
      await expect(closed).resolves.toBeDefined()
    })
  })

  test('when host code destroys a download unread', async () => {
    const reading = nextRead()
    const download = getChancery(site.payload).download(site.admin.id, { id: doc.id })
    const { begin, closed } = await reading
    begin()
    ;(await download).content.destroy()
    await expect(closed).resolves.toBeDefined()
  })

  test('when the download cannot be recorded', async () => {
    await site.sql(
      `alter table audit_logs add constraint refuses check (action <> 'node.download') not valid`,
    )
    const reading = nextRead()
    const answered = site.admin.download(doc).then(({ status }) => status)
    const { begin, closed } = await reading
    begin()
    const status = await answered
    await site.sql('alter table audit_logs drop constraint refuses')
    expect(status).toBe(500)
    await closed
  })

  test('and none is opened for HEAD or for a range outside the file', async () => {
    s3.requests.length = 0
    expect((await site.admin.head(`/dms/documents/${doc.id}/download`)).status).toBe(200)
    expect((await site.admin.download(doc).set('Range', 'bytes=5000-')).status).toBe(416)
    expect(s3.requests).toEqual([])
  })
})
