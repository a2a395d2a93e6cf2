import fs from 'node:fs'
import path from 'node:path'

import { jest } from '@jest/globals'
import { PDFDocument, PDFName } from 'pdf-lib'
import sharp from 'sharp'

import { parserOf } from '../../../src/documents/files/parser.ts'
import {
  MAX_QUEUED_RENDERS,
  MAX_RENDERS_PER_READER,
} from '../../../src/documents/preview/renderQueue.ts'
import { compound, doc, msg, ppt, RTF, xls } from '../../parsing/support/binary.js'
import { pdf, scan, svg } from '../../parsing/support/pages.js'
import { docx, odp, ods, odt, pptx, xlsx, zip } from '../../parsing/support/zipped.js'
import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'
import { eventually } from '../../support/time.js'

const ROUTES = ['thumbnail', 'preview', 'print']
const HTML = 'text/html; charset=utf-8'
const PICTURE = /src="data:image\/jpeg;base64,([^"]+)"/g

const site = useSite()
let cabinet, viewer, printer, downloader

beforeAll(async () => {
  cabinet = await site.admin.add('cabinet')
  const holding = async (level) => {
    const member = await site.member()
    await site.admin.grant(cabinet, member, level)
    return member
  }
  viewer = await holding('view')
  printer = await holding('print')
  downloader = await holding('download')
})
afterEach(() => jest.restoreAllMocks())

const upload = async (content, name, parent = cabinet, data = undefined) =>
  ok(await site.admin.upload(parent, content, name, data)).doc
const ask = (caller, { id }, route, query) => caller.get(`/dms/documents/${id}/${route}`, query)
const outcomes = (caller, node, query) =>
  Promise.all(ROUTES.map(async (route) => outcome(await ask(caller, node, route, query))))

/** A rendition, which must come with safe headers. */
async function get(...call) {
  const { status, headers, body } = await ask(...call).responseType('blob')
  expect([status, status === 200 || String(body)]).toEqual([200, true])
  expect(headers).toMatchObject({
    'cache-control': 'private, no-store',
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
    'content-security-policy': expect.stringMatching(
      headers['content-type'] === 'application/pdf'
        ? /frame-ancestors 'self'/
        : /^default-src 'none';(?!.*script).*; sandbox/,
    ),
  })
  const pages = Number(headers['x-page-count'])
  return { type: headers['content-type'], bytes: body, text: String(body), pages, headers }
}

/** The share of the lowest third of an image that is not white. The samples leave it blank. */
async function inkOf(image) {
  const pixels = await sharp(image).greyscale().raw().toBuffer()
  const bottom = pixels.subarray(Math.floor((pixels.length * 2) / 3))
  return bottom.filter((value) => value < 230).length / bottom.length
}

async function expectThumbnail(node) {
  const { type, bytes } = await get(viewer, node, 'thumbnail')
  const { format, width, height } = await sharp(bytes).metadata()
  expect([type, format, Math.max(width, height)]).toEqual(['image/webp', 'webp', 320])
}

test.each([
  ['pdf', () => pdf('Secret terms')],
  ['png', () => scan('Secret terms')],
  ['jpg', () => sharp(scan('Secret terms')).jpeg().toBuffer()],
  ['tiff', () => sharp(scan('Secret terms')).tiff().toBuffer()],
  ['svg', () => svg('<script>alert(1)</script><text x="9" y="40">Secret terms</text>')],
])(
  'a %s file is shown as an image, marked unless it may be downloaded',
  async (extension, make) => {
    const node = await upload(await make(), `a.${extension}`)
    await expectThumbnail(node)
    const [marked, plain] = [
      await get(viewer, node, 'preview'),
      await get(downloader, node, 'preview'),
    ]
    expect([marked.type, plain.type]).toEqual(['image/jpeg', 'image/jpeg'])
    expect(await inkOf(plain.bytes)).toBe(0)
    expect(await inkOf(marked.bytes)).toBeGreaterThan(0.002)

    const { type, bytes } = await get(printer, node, 'print')
    const [page] = (await PDFDocument.load(new Uint8Array(bytes))).getPages()
    const { Font, XObject } = page.node.normalizedEntries()
    expect([type, Font.keys()]).toEqual(['application/pdf', []])
    const image = XObject.lookup(XObject.keys()[0])
    expect(image.dict.get(PDFName.of('Subtype'))).toBe(PDFName.of('Image'))
    expect(await inkOf(Buffer.from(image.contents))).toBeGreaterThan(0.002)
  },
)

test.each([
  ['docx', zip(docx()), 'Footnote'],
  ['xlsx', zip(xlsx()), '東京'],
  ['pptx', zip(pptx()), 'Opening'],
  ['odt', zip(odt()), 'Report'],
  ['ods', zip(ods()), 'Twice'],
  ['odp', zip(odp()), 'Opening'],
  ['doc', compound(doc()), 'Molière'],
  ['xls', compound(xls()), 'Sales'],
  ['ppt', compound(ppt()), 'ゾルゲ'],
  ['msg', compound(msg()), 'Förmlich'],
  ['rtf', RTF, 'мир'],
  ['txt', '<script>alert(1)</script> plain', 'plain'],
  ['csv', 'a,b\n<img src=x onerror=alert(1)>,cell', 'cell'],
  ['md', '# Title\n<script>alert(1)</script>', 'Title'],
  ['html', '<html><script>alert(1)</script><p onclick="alert(1)">Body</p>', 'Body'],
  ['eml', 'Subject: Greetings\r\n\r\nBody', 'Greetings'],
])(
  'a %s file is shown as inert HTML, with its reader and the time',
  async (extension, bytes, word) => {
    const node = await upload(bytes, `a.${extension}`)
    await expectThumbnail(node)
    for (const [reader, route] of [
      [viewer, 'preview'],
      [printer, 'print'],
    ]) {
      const { type, text } = await get(reader, node, route)
      expect([type, text]).toEqual([HTML, expect.stringContaining(word)])
      expect(text).toMatch(new RegExp(`${reader.email} · \\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d UTC`))
      expect(text).not.toMatch(/<script|<[^>]* on\w+=/)
    }
  },
)

test('the thumbnail of a later page is marked for each reader without download', async () => {
  const node = await upload(await pdf('One', 'Two'), 'a.pdf')
  const second = async (reader) =>
    (await get(reader, node, 'thumbnail', { page: 2 })).bytes.toString('base64')
  const seen = []
  for (const reader of [site.admin, downloader, viewer, printer]) seen.push(await second(reader))
  expect(seen.map((bytes) => seen.indexOf(bytes))).toEqual([0, 0, 2, 3])
})

test('pages and versions can be chosen', async () => {
  const node = await upload(await pdf('One', 'Two', 'Three'), 'a.pdf')
  const first = await get(viewer, node, 'thumbnail')
  expect((await get(viewer, node, 'thumbnail', { page: 2 })).bytes).not.toEqual(first.bytes)
  expect((await get(viewer, node, 'preview', { page: 3 })).pages).toBe(3)
  const printed = async (query) =>
    (
      await PDFDocument.load(new Uint8Array((await get(printer, node, 'print', query)).bytes))
    ).getPageCount()
  expect([await printed(), await printed({ page: 2 })]).toEqual([3, 1])

  ok(
    await site.admin
      .post(`/dms/documents/${node.id}/versions`)
      .attach('file', Buffer.from('New'), 'b.txt'),
  )
  expect((await get(viewer, node, 'preview')).headers).toMatchObject({
    'content-type': HTML,
    'x-version': '2',
  })
  expect((await get(viewer, node, 'preview', { version: 1 })).type).toBe('image/jpeg')
  expect((await get(viewer, node, 'thumbnail')).bytes).not.toEqual(first.bytes)
  expect((await get(viewer, node, 'thumbnail', { version: 1 })).bytes).toEqual(first.bytes)

  for (const [query, expected] of [
    [{ page: 2 }, '404 preview.no_such_page'],
    [{ version: 3 }, '404 file.missing'],
    [{ page: 0 }, '400 input.invalid'],
    [{ version: 'last' }, '400 input.invalid'],
  ])
    expect(await outcomes(printer, node, query)).toEqual(Array(3).fill(expected))
})

test('what cannot be shown says why, and never falls back on the file', async () => {
  const lost = await upload('Lost', 'a.txt')
  const [{ filename }] = await site.sql('select filename from files where node_id = $1', [lost.id])
  fs.rmSync(path.join(site.directory, filename))
  for (const [node, expected, reason] of [
    [await upload(zip({ 'a.txt': 'a' }), 'a.zip'), '415 preview.unavailable', /this type/],
    [await upload('', 'a.txt'), '415 preview.unavailable', /empty/],
    [await upload('%PDF-1.7\n', 'a.pdf'), '415 preview.unavailable', /damaged/],
    [
      await upload(compound({ EncryptedPackage: Buffer.alloc(9) }), 'a.docx'),
      '415 preview.unavailable',
      /password/,
    ],
    [lost, '410 file.lost', /missing/],
    [cabinet, '404 file.missing', /is a cabinet/],
  ]) {
    expect(await outcomes(printer, node)).toEqual(Array(3).fill(expected))
    expect((await ask(viewer, node, 'preview')).body.errors[0].message).toMatch(reason)
  }
})

test('a thumbnail is drawn once, and so is one that fails', async () => {
  const drawing = jest.spyOn(parserOf(site.payload), 'thumbnail')
  const nodes = [await upload('Fine', 'a.txt'), await upload('%PDF-1.7\n', 'a.pdf')]
  const statuses = []
  for (const node of [...nodes, ...nodes])
    statuses.push((await ask(viewer, node, 'thumbnail')).status)
  expect(statuses).toEqual([200, 415, 200, 415])
  expect(drawing).toHaveBeenCalledTimes(2)
})

describe('a note', () => {
  const add = (content) => site.admin.add('note', cabinet, { content })
  const picturesIn = ({ text }) =>
    [...text.matchAll(PICTURE)].map(([, data]) => Buffer.from(data, 'base64'))

  test('shows its saved text, and only the pictures that its reader may see', async () => {
    const note = await add('# Minutes\n![a](<open one.png>) ![b](hidden.png) ![c](none.png)')
    ok(await site.admin.change(note, { draftContent: 'Unsaved' }))
    await upload(scan('Open'), 'open one.png', note)
    const hidden = await upload(scan('Hidden'), 'hidden.png', note, { inheritPermissions: false })
    await expectThumbnail(note)

    const shown = await get(viewer, note, 'preview')
    expect(shown.text).toMatch(new RegExp(`${viewer.email}.*<h1>Minutes</h1>`, 's'))
    expect(shown.text).not.toContain('Unsaved')
    expect(picturesIn(shown)).toHaveLength(1)
    expect(await inkOf(picturesIn(shown)[0])).toBeGreaterThan(0.002)
    expect(picturesIn(await get(site.admin, note, 'preview'))).toHaveLength(2)
    expect((await get(viewer, note, 'attachments/open%20one.png')).type).toBe('image/jpeg')
    expect(outcome(await ask(viewer, note, 'attachments/hidden.png'))).toBe('404 node.not_found')

    // Seeing a picture marked gives no right to see it unmarked, or to print it.
    for (const reader of [downloader, printer]) await site.admin.grant(hidden, reader, 'view')
    const inks = await Promise.all(picturesIn(await get(downloader, note, 'preview')).map(inkOf))
    expect(inks).toEqual([0])
    expect(picturesIn(await get(printer, note, 'print'))).toHaveLength(1)
  })

  test('that is empty is a blank page', async () => {
    expect(await outcomes(printer, await add(''))).toEqual(Array(3).fill('200'))
  })

  test('cannot multiply a picture without bound', async () => {
    const note = await add('![](a.png)'.repeat(20_000))
    await upload(scan('Again'), 'a.png', note)
    const { bytes } = await get(viewer, note, 'preview')
    expect(bytes.length).toBeLessThan(26e6)
  })
})

test('each route needs its own right, also once a thumbnail is kept', async () => {
  const node = await upload('Secret', 'a.txt')
  const personal = await upload('Secret', 'a.txt', cabinet, { visibility: 'personal' })
  const stub = await upload('Secret', 'a.txt', cabinet, { inheritPermissions: false })
  for (const each of [node, personal, stub]) await get(site.admin, each, 'thumbnail')
  const [DENIED, MISSING] = ['403 access.denied', '404 node.not_found']

  expect(await outcomes(printer, node)).toEqual(['200', '200', '200'])
  for (const reader of [viewer, downloader])
    expect(await outcomes(reader, node)).toEqual(['200', '200', DENIED])
  for (const reader of [viewer, printer])
    expect(outcome(await ask(reader, node, 'download'))).toBe(DENIED)
  expect(await outcomes(site.anonymous, node)).toEqual(Array(3).fill('401 auth.required'))
  expect(await outcomes(await site.customer(), node)).toEqual(Array(3).fill('403 member.required'))
  expect(await outcomes(await site.member(), node)).toEqual(Array(3).fill(MISSING))
  expect(await outcomes(printer, personal, { version: 9 })).toEqual(Array(3).fill(MISSING))
  expect(await outcomes(printer, stub)).toEqual(Array(3).fill(DENIED))
  ok(await site.admin.post(`/dms/documents/${node.id}/trash`))
  expect(await outcomes(printer, node)).toEqual(Array(3).fill(MISSING))
})

test('previews, prints and refusals are audited', async () => {
  const node = await upload(await pdf('One', 'Two'), 'a.pdf')
  await get(viewer, node, 'thumbnail')
  await get(viewer, node, 'preview', { page: 2 })
  await get(printer, node, 'print')
  await ask(viewer, node, 'print')
  const query = { 'where[node][equals]': node.id, sort: 'id', depth: 0 }
  expect(ok(await site.admin.get('/audit-logs', query)).docs).toMatchObject([
    { action: 'node.upload' },
    { action: 'node.preview', actor: viewer.id, changes: { version: 1, page: 2 } },
    { action: 'node.print', actor: printer.id, changes: { version: 1 } },
    { action: 'access.denied', actor: viewer.id },
  ])
})

test('the line for previews is bounded, for one reader and for all', async () => {
  const node = await upload('Popular', 'a.txt')
  let release
  const held = new Promise((resolve) => (release = resolve))
  const rendition = { status: 'ok', type: HTML, bytes: Buffer.from('Shown'), pages: 1 }
  jest.spyOn(parserOf(site.payload), 'preview').mockImplementation(() => held.then(() => rendition))
  const [requests, answers] = [[], []]
  /** Asks once more than there is room for, so that a refusal shows that the rest are in line. */
  async function overfill(reader, room) {
    const before = answers.length
    for (let at = 0; at <= room; at++)
      requests.push(ask(reader, node, 'preview').then((answer) => answers.push(outcome(answer))))
    await eventually(() => expect(answers.length).toBeGreaterThan(before))
  }

  try {
    await overfill(viewer, MAX_RENDERS_PER_READER)
    await overfill(printer, MAX_RENDERS_PER_READER)
    await overfill(downloader, MAX_QUEUED_RENDERS - 2 * MAX_RENDERS_PER_READER)
    expect(answers).toEqual(['429 preview.too_many', '429 preview.too_many', '503 preview.busy'])
    expect(outcome(await viewer.get('/dms/items'))).toBe('200')
  } finally {
    release()
  }
  await Promise.all(requests)
  expect(answers.slice(3)).toEqual(Array(MAX_QUEUED_RENDERS).fill('200'))
  expect((await get(viewer, node, 'preview')).text).toBe('Shown')
})
