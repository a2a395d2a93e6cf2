import { once } from 'node:events'
import net from 'node:net'

import { runSweeps } from 'payload-plugin-chancery'

import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'
import { unzip } from '../../support/zip.js'

const verdictOn = (content) =>
  content.includes('contagious') ? 'stream: Own.Test FOUND' : 'stream: OK'
let answer = verdictOn

/** Speaks clamd's INSTREAM. It hangs up when `answer` gives nothing. */
const clamd = net.createServer((socket) => {
  let received = Buffer.alloc(0)
  socket.on('error', () => {})
  socket.on('data', (bytes) => {
    received = Buffer.concat([received, bytes])
    const chunks = []
    for (let at = 'zINSTREAM\0'.length; at + 4 <= received.length;) {
      const length = received.readUInt32BE(at)
      if (length === 0) {
        const reply = answer(Buffer.concat(chunks))
        return socket.end(reply && `${reply}\0`)
      }
      chunks.push(received.subarray(at + 4, (at += 4 + length)))
    }
  })
})
const site = useSite(async () => {
  await once(clamd.listen(0, '127.0.0.1'), 'listening')
  return { plugin: { files: { clamav: `tcp://127.0.0.1:${clamd.address().port}` } } }
})
afterAll(() => clamd.close())

let cabinet
beforeEach(async () => {
  answer = verdictOn
  cabinet = await site.admin.add('cabinet')
})

async function scannerReturns() {
  answer = verdictOn
  await site.sql('update files set scanned_at = null')
  await runSweeps(site.payload)
}

test('a clean file is there at once, and an infected one is refused, recorded and not kept', async () => {
  const { doc } = ok(await site.admin.upload(cabinet, 'harmless'))
  expect(ok(await site.admin.download(doc)).toString()).toBe('harmless')
  const before = site.storedFiles()
  const refused = await site.admin.upload(cabinet, `${'long '.repeat(50_000)}contagious`)
  expect(outcome(refused)).toBe('415 file.infected')
  expect(refused.body.errors[0].message).toContain('Own.Test')
  expect(outcome(await site.admin.addVersion(doc, 'contagious'))).toBe('415 file.infected')
  expect(site.storedFiles()).toEqual(before)
  expect(await site.sql(`select from audit_logs where action = 'file.infected'`)).toHaveLength(2)
})

test.each(['scanSize', 'scanFailures'])(
  "nobody reads, filters by or sets a file's %s",
  async (field) => {
    const member = await site.member()
    await site.admin.grant(cabinet, member, 'full')
    const { doc } = ok(await member.upload(cabinet, 'harmless'))
    const [{ id }] = await site.sql(
      'update files set scan_failures = 1 where node_id = $1 and scan_size is not null returning id',
      [doc.id],
    )
    expect((await (await site.member()).get(`/files/${id}`)).status).toBe(404)
    for (const caller of [member, site.admin]) {
      expect(ok(await caller.get(`/files/${id}`))).not.toHaveProperty(field)
      expect((await caller.get('/files', { [`where[${field}][exists]`]: true })).status).toBe(400)
      expect((await caller.patch(`/files/${id}`, { [field]: 0 })).status).toBe(403)
    }
  },
)

test.each([
  ['hangs up', undefined],
  ['answers with an error', 'INSTREAM size limit exceeded. ERROR'],
])('while the scanner %s, no route gives the file', async (_how, reply) => {
  answer = () => reply
  const { doc } = ok(await site.admin.upload(cabinet, 'harmless'))
  const { url } = ok(await site.admin.post(`/dms/documents/${doc.id}/links`, { level: 'download' }))
  const byLink = () => site.anonymous.get(`${new URL(url).pathname.slice(4)}/download`)
  await runSweeps(site.payload)
  for (const route of ['download', 'preview', 'print', 'thumbnail'])
    expect(outcome(await site.admin.get(`/dms/documents/${doc.id}/${route}`))).toBe(
      '409 file.not_scanned',
    )
  expect(outcome(await site.admin.post(`/dms/documents/${doc.id}/copy`))).toBe(
    '409 file.not_scanned',
  )
  expect((await byLink()).status).toBe(409)
  expect(await unzip(ok(await site.admin.zip(cabinet)))).toEqual({})
  expect(
    ok(await site.admin.get('/dms/search', { q: 'harmless', under: cabinet.id })).totalDocs,
  ).toBe(0)

  await scannerReturns()
  expect(ok(await site.admin.download(doc)).toString()).toBe('harmless')
  expect((await byLink()).status).toBe(200)
  expect(
    ok(await site.admin.get('/dms/search', { q: 'harmless', under: cabinet.id })).totalDocs,
  ).toBe(1)
})

test('a file that is found infected later stays shut, until a clean version replaces it', async () => {
  answer = () => undefined
  const { doc } = ok(await site.admin.upload(cabinet, 'contagious'))
  await scannerReturns()
  expect((await site.admin.download(doc)).status).toBe(415)
  ok(await site.admin.addVersion(doc, 'cured'))
  expect(ok(await site.admin.download(doc)).toString()).toBe('cured')
  expect((await site.admin.download(doc, { version: 1 })).status).toBe(415)
  expect(outcome(await site.admin.post(`/dms/documents/${doc.id}/versions/1/restore`))).toBe(
    '415 file.infected',
  )
})
