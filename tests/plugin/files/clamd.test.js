// Against the real clamd. Its limits are set low, so that the files can be small.
import { gzipSync } from 'node:zlib'

import { zipSync } from 'fflate'
import { runSweeps } from 'payload-plugin-chancery'

import { fileStore } from '../../../server/fileStore.ts'
import { MARKER, needsClamd, ownClamd } from '../../support/clamd.js'
import { ok, outcome } from '../../support/client.js'
import { startObjectStore } from '../../support/objectStore.js'
import { STORAGE_COLUMNS, useSite } from '../../support/site.js'

const MB = 1024 * 1024
const ROOMY = {
  StreamMaxLength: '8M',
  MaxFileSize: '8M',
  MaxScanSize: '16M',
  AlertExceedsMax: 'yes',
}
const SILENT = { ...ROOMY, MaxFileSize: '1M', AlertExceedsMax: 'no' }
const WAITS = '409 file.not_scanned'

const large = (end = '') => Buffer.concat([Buffer.alloc(2 * MB, 1), Buffer.from(end)])
const nested = (depth) => (depth === 0 ? Buffer.from('harmless') : gzipSync(nested(depth - 1)))

;(needsClamd ? describe : describe.skip)('with clamd', () => {
  let clamd, s3, cabinet
  const site = useSite(async () => {
    ;[clamd, s3] = [ownClamd(), await startObjectStore()]
    const files = { clamav: clamd.url, maxSize: 4 * MB, allowedTypes: ['application/*', 'text/*'] }
    return { plugin: { files }, plugins: [fileStore(s3.settings)], alter: STORAGE_COLUMNS }
  })
  afterAll(() => Promise.all([clamd.remove(), s3.stop()]))
  beforeEach(async () => (cabinet = await site.admin.add('cabinet')))
  afterEach(async () => {
    ok(await site.admin.post(`/dms/documents/${cabinet.id}/trash`))
    ok(await site.admin.post(`/dms/documents/${cabinet.id}/purge`))
  })

  const upload = async (content) => ok(await site.admin.upload(cabinet, content, 'a.bin')).doc
  const answerFor = async ({ id }) => outcome(await site.admin.get(`/dms/documents/${id}/download`))
  const rowOf = async ({ id }) =>
    (await site.sql('select * from files where node_id = $1', [id]))[0]
  const warnings = async () =>
    ok(await site.admin.get('/dms/status')).warnings.filter(({ code }) => /^scanner/.test(code))
  const warningCodes = async () => (await warnings()).map(({ code }) => code)

  async function sweepAfter(seconds) {
    await site.sql(`update files set scanned_at = scanned_at - make_interval(secs => $1)`, [
      seconds,
    ])
    await runSweeps(site.payload)
  }

  async function fetchesOf(doc) {
    const { filename } = await rowOf(doc)
    return s3.requests.filter(
      ({ method, url, headers }) => method === 'GET' && url.includes(filename) && !headers.range,
    ).length
  }

  test('set up for large files, it passes them and finds a virus at their end', async () => {
    await clamd.start(ROOMY)
    expect(await answerFor(await upload(large()))).toBe('200')
    expect(await answerFor(await upload(''))).toBe('200')
    expect(outcome(await site.admin.upload(cabinet, large(MARKER)))).toBe('415 file.infected')
    expect(await warnings()).toEqual([])
  })

  test.each(
    [
      ['MaxFileSize', SILENT],
      ['MaxFileSize, with AlertExceedsMax', { ...ROOMY, MaxFileSize: '1M' }],
      ['MaxScanSize', { ...ROOMY, MaxScanSize: '1M', AlertExceedsMax: 'no' }],
      ['StreamMaxLength', { ...ROOMY, StreamMaxLength: '1M' }],
      ['MaxFileSize, with no signature for EICAR', SILENT, { knowsEicar: false }],
    ].map(([limit, settings, options = {}]) => [limit, settings, options]),
  )('a file over %s waits unfetched, until clamd is mended', async (_limit, settings, options) => {
    await clamd.start(settings, options)
    const [harmless, marked] = [await upload(large()), await upload(large(MARKER))]
    expect(await answerFor(await upload('small'))).toBe('200')
    for (let round = 0; round < 3; round++) await sweepAfter(7200)
    expect([await answerFor(harmless), await answerFor(marked)]).toEqual([WAITS, WAITS])
    expect([await fetchesOf(harmless), await fetchesOf(marked)]).toEqual([0, 0])
    expect((await rowOf(harmless)).scan_note).toMatch(/MaxFileSize and MaxScanSize above 2M/)
    expect(await warnings()).toEqual(
      expect.arrayContaining([
        { code: 'scanner.size_limit', message: expect.stringMatching(/MaxFileSize.* above 4M/) },
        { code: 'scanner.files_held', message: expect.stringMatching(/scanned: 2\./) },
      ]),
    )

    await clamd.start(ROOMY, options)
    await sweepAfter(11)
    expect([await answerFor(harmless), await answerFor(marked)]).toEqual([
      '200',
      '415 file.infected',
    ])
    expect(await warnings()).toEqual([])
  })

  test('the limit is found to the byte, and anew after a restart with a lower one', async () => {
    await clamd.start(ROOMY)
    expect(await answerFor(await upload(large()))).toBe('200')
    await clamd.start(SILENT)
    expect(await answerFor(await upload(Buffer.alloc(MB + 1, 1)))).toBe(WAITS)
    expect(await answerFor(await upload(Buffer.alloc(MB, 1)))).toBe('200')
  })

  test('a small ZIP waits if an entry is over the limit', async () => {
    await clamd.start({ ...ROOMY, MaxFileSize: '1M' })
    const doc = await upload(zipSync({ small: Buffer.from('a'), large: large(MARKER) }))
    expect(await answerFor(doc)).toBe(WAITS)
    await clamd.start(ROOMY)
    await sweepAfter(11)
    expect(await answerFor(doc)).toBe('415 file.infected')
  })

  test('files over another limit are tried ever more seldom, and hold up no other', async () => {
    await clamd.stop()
    const refused = []
    for (let count = 0; count < 6; count++) refused.push(await upload(nested(6)))
    const plain = await upload('plain')
    await sweepAfter(11)
    expect(await fetchesOf(plain)).toBe(0)
    expect(await warningCodes()).toEqual(['scanner.unavailable'])

    await clamd.start({ ...ROOMY, MaxRecursion: 3 })
    await sweepAfter(11)
    expect([await answerFor(refused[0]), await answerFor(plain)]).toEqual([WAITS, '200'])
    const { body } = await site.admin.get(`/dms/documents/${refused[0].id}/download`)
    expect(body.errors[0].message).toContain('MaxRecursion')
    await sweepAfter(3600)
    await sweepAfter(3600)
    await sweepAfter(60)
    expect(await fetchesOf(refused[0])).toBe(3)

    await clamd.start(ROOMY)
    await sweepAfter(3600)
    expect(await answerFor(refused[0])).toBe('200')
  })

  test('the verdicts of release 0.1.0 are taken again, once', async () => {
    await clamd.stop()
    const docs = []
    for (const [content, status, note] of [
      ['small', 'clean'],
      [large(), 'clean'],
      [large(MARKER), 'clean'],
      [large(), 'infected', 'Heuristics.Limits.Exceeded.MaxFileSize'],
      ['once thought a virus', 'infected', 'Own.Other'],
    ]) {
      docs.push(await upload(content))
      await site.sql('update files set scan_status = $1, scan_note = $2 where node_id = $3', [
        status,
        note,
        docs.at(-1).id,
      ])
    }
    docs.push(ok(await site.admin.post(`/dms/documents/${docs[2].id}/copy`)).doc)
    const statuses = async () => (await Promise.all(docs.map(answerFor))).map(parseFloat)
    await sweepAfter(11)
    expect(await statuses()).toEqual([200, 200, 200, 415, 415, 200])
    await clamd.start(SILENT)
    await sweepAfter(11)
    expect(await statuses()).toEqual([200, 409, 409, 409, 415, 409])
    await clamd.start(ROOMY)
    await sweepAfter(11)
    expect(await statuses()).toEqual([200, 200, 415, 200, 415, 415])
    const fetches = await fetchesOf(docs[0])
    await sweepAfter(7200)
    expect(await fetchesOf(docs[0])).toBe(fetches)
  })

  test('the status names a clamd that hides its limits, and one that reports no sample', async () => {
    await clamd.start({ ...ROOMY, AlertExceedsMax: 'no' })
    expect(await warningCodes()).toEqual(['scanner.silent_limits'])
    await clamd.start({ ...ROOMY, HeuristicAlerts: 'no' }, { knowsEicar: false })
    expect(await warningCodes()).toContain('scanner.untested')
    expect((await (await site.member()).get('/dms/status')).status).toBe(403)
  })
})
