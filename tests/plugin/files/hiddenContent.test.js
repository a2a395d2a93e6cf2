import { jest } from '@jest/globals'
import { runSweeps } from 'payload-plugin-chancery'

import { parserOf } from '../../../src/documents/files/parser.ts'
import { indexWaitingNodes } from '../../../src/documents/search/indexing.ts'
import { hiddenPptx, hiddenXlsx, VANISH, word } from '../../parsing/support/hidden.js'
import { run, zip } from '../../parsing/support/zipped.js'
import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'

const site = useSite()
let cabinet, viewer, printer, downloader, editor

const WORD = zip(word(`<w:p>${run('Price: 100. ')}${run('secret floor', VANISH)}</w:p>`))
const RTF = String.raw`{\rtf1 Price: 100. {\v secret floor}\par}`
const [BOOK, DECK] = [zip(hiddenXlsx()), zip(hiddenPptx())]

beforeAll(async () => {
  cabinet = await site.admin.add('cabinet')
  const members = []
  for (const level of ['view', 'print', 'download', 'edit']) {
    members.push(await site.member())
    await site.admin.grant(cabinet, members.at(-1), level)
  }
  ;[viewer, printer, downloader, editor] = members
})
afterEach(() => jest.restoreAllMocks())

/** A new folder with these files, which have been read. */
async function folderWith(files) {
  const folder = await site.admin.add('folder', cabinet)
  const docs = []
  for (const [name, content] of Object.entries(files))
    docs.push(ok(await site.admin.upload(folder, content, name)).doc)
  await indexWaitingNodes(site.payload)
  return [folder, ...docs]
}

const search = async (caller, { id }, q) => ok(await caller.get('/dms/search', { q, under: id }))
const found = async (...call) => (await search(...call)).items.map(({ name }) => name)
const ask = (caller, { id }, route, query) =>
  caller.get(`/dms/documents/${id}/${route}`, query).responseType('blob')

async function shown(...call) {
  const { status, body, headers } = await ask(...call)
  expect(status).toBe(200)
  return { text: String(body), pages: Number(headers['x-page-count']), bytes: body }
}

async function throughLink({ id }, level) {
  const { url } = ok(await site.admin.post(`/dms/documents/${id}/links`, { level }))
  return (await site.anonymous.get(new URL(url).pathname.slice('/api'.length))).text
}

test.each([
  ['a.docx', WORD],
  ['a.rtf', RTF],
])('the hidden text of %s is neither shown nor found, for anyone', async (name, content) => {
  const [folder, doc] = await folderWith({ [name]: content })
  for (const reader of [viewer, downloader, site.admin]) {
    expect(await found(reader, folder, 'floor')).toEqual([])
    const { items } = await search(reader, folder, 'price -floor')
    expect(items[0].highlights).toEqual([{ field: 'content', snippet: '<mark>Price</mark>: 100.' }])
    expect((await shown(reader, doc, 'preview')).text).not.toContain('secret')
  }
  expect((await shown(printer, doc, 'print')).text).not.toContain('secret')
  expect(await throughLink(doc, 'view')).not.toContain('secret')
})

describe.each([
  ['a.xlsx', BOOK, 'secretSheet', 'Sales'],
  ['a.pptx', DECK, 'secretSlide', 'Closing'],
])('the hidden parts of %s', (name, content, secret, open) => {
  test('are shown and counted only with download, also in an older version', async () => {
    const [, doc] = await folderWith({ [name]: content })
    ok(await site.admin.addVersion(doc, 'Plain'))
    const version = 1
    for (const [reader, route] of [
      [viewer, 'preview'],
      [printer, 'preview'],
      [printer, 'print'],
    ]) {
      const page = await shown(reader, doc, route, { version })
      expect(page).toMatchObject({ text: expect.stringContaining(open), pages: 1 })
      expect(page.text).not.toContain('secret')
      expect((await ask(reader, doc, route, { version, page: 2 })).status).toBe(404)
    }
    for (const [reader, route] of [
      [downloader, 'preview'],
      [editor, 'print'],
    ])
      expect(await shown(reader, doc, route, { version })).toMatchObject({
        text: expect.stringContaining(secret),
        pages: 2,
      })
  })

  test('go through a link for downloading, and not one for viewing', async () => {
    const [, doc] = await folderWith({ [name]: content })
    const page = await throughLink(doc, 'view')
    expect(page).toContain(open)
    expect(page).not.toMatch(/secret|Page 1 of/)
    expect(await throughLink(doc, 'download')).toMatch(new RegExp(`Page 1 of 2.*${secret}`, 's'))
  })

  test('are found only with download, in a copy too', async () => {
    const [folder, doc] = await folderWith({ [name]: content })
    ok(await site.admin.post(`/dms/documents/${doc.id}/copy`, { parent: folder.id }))
    await indexWaitingNodes(site.payload)
    const totals = []
    for (const reader of [viewer, printer, downloader, site.admin])
      totals.push((await search(reader, folder, secret)).totalDocs)
    expect(totals).toEqual([0, 0, 2, 2])
    const query = `{ dmsSearch(q: "${secret}", under: ${folder.id}) { totalDocs } }`
    expect((await viewer.graphql(query)).data.dmsSearch.totalDocs).toBe(0)
    expect((await downloader.graphql(query)).data.dmsSearch.totalDocs).toBe(2)
  })
})

test('the thumbnail that all share has nothing hidden, whoever asks first', async () => {
  const other = zip({ ...hiddenXlsx(), 'xl/b.xml': '<worksheet/>' })
  const [, one, two] = await folderWith({ 'a.xlsx': BOOK, 'b.xlsx': other })
  const first = await shown(downloader, one, 'thumbnail')
  expect(first.bytes.equals((await shown(viewer, two, 'thumbnail')).bytes)).toBe(true)
  expect(outcome(await viewer.get(`/dms/documents/${one.id}/thumbnail?page=2`))).toBe(
    '404 preview.no_such_page',
  )
  await shown(downloader, one, 'thumbnail', { page: 2 })
})

describe('a search', () => {
  const QUERIES = [
    'secretRow',
    'secret*',
    'sales secretRow',
    'sales -secretRow',
    'NOT secretRow',
    'right',
    'sales OR secretRow',
    '"left right"',
    '"left secretColumn"',
  ]

  test('tells a viewer the same as if the hidden parts were not there', async () => {
    const bare = Object.entries(hiddenXlsx()).map(([part, xml]) => [
      part,
      xml.replace(/secret\w+/g, 'other'),
    ])
    const [[one], [two]] = [
      await folderWith({ 'a.xlsx': BOOK }),
      await folderWith({ 'a.xlsx': zip(Object.fromEntries(bare)) }),
    ]
    const told = async (folder, q) => {
      const { items, totalDocs, facets } = await search(viewer, folder, q)
      return { q, totalDocs, facets, highlights: items.map(({ highlights }) => highlights) }
    }
    for (const q of QUERIES) expect(await told(one, q)).toEqual(await told(two, q))
    expect(await found(viewer, one, '"left right" -secretRow')).toEqual(['a.xlsx'])
  })

  test('counts them in every way for a reader with download', async () => {
    const [folder] = await folderWith({ 'a.xlsx': BOOK })
    expect(await found(downloader, folder, 'sales -secretRow')).toEqual([])
    const { items } = await search(downloader, folder, '"left secretColumn"')
    expect(items[0].highlights[0].snippet).toContain('<mark>Left secretColumn</mark>')
  })

  test('ranks by them only with download', async () => {
    const parts = hiddenXlsx()
    const repeating = zip({
      ...parts,
      'xl/b.xml': parts['xl/b.xml'].replace('secretSheet', 'Right '.repeat(9)),
    })
    const [folder] = await folderWith({ 'older.xlsx': repeating, 'newer.xlsx': BOOK })
    expect(await found(viewer, folder, 'right')).toEqual(['newer.xlsx', 'older.xlsx'])
    expect(await found(downloader, folder, 'right')).toEqual(['older.xlsx', 'newer.xlsx'])
  })

  test('judges each file by itself, among few hits and among hundreds', async () => {
    const [folder, granted, other] = await folderWith({ 'a.xlsx': BOOK, 'b.xlsx': BOOK })
    await site.admin.grant(granted, viewer, 'download')
    expect(await found(viewer, folder, 'secretRow')).toEqual(['a.xlsx'])
    await site.sql(
      `insert into chancery_words (node_id, chunk, words, text, has_hidden, revision)
       select node_id, n, words, text, has_hidden, revision from chancery_words, generate_series(10, 500) n
       where node_id = $1 and has_hidden`,
      [other.id],
    )
    expect(await found(viewer, folder, 'secretRow')).toEqual(['a.xlsx'])
    expect(await found(viewer, folder, 'sales -secretRow')).toEqual(['b.xlsx'])
  })
})

describe('what release 0.1.0 stored', () => {
  /** It indexed hidden words among the others, and recorded no revision. */
  async function makeOld({ id }) {
    await site.sql('update chancery_words set revision = null where node_id = $1', [id])
    await site.sql(
      `update chancery_words set words = words || 'floor'::tsvector, text = text || ' floor' where node_id = $1 and chunk = 1`,
      [id],
    )
  }

  test('counts only with download until the worker has read the file again', async () => {
    const [folder, doc, sheet] = await folderWith({ 'Offer.docx': WORD, 'a.csv': 'ledger,price' })
    for (const each of [doc, sheet]) await makeOld(each)
    const before = ok(await viewer.get(`/nodes/${doc.id}`))
    expect(await found(viewer, folder, 'floor')).toEqual(['a.csv'])
    expect((await search(viewer, folder, 'offer OR price -ledger')).items).toMatchObject([
      { highlights: [{ field: 'name' }] },
    ])
    expect(await found(viewer, folder, 'offer -floor')).toEqual(['Offer.docx'])
    expect(await found(downloader, folder, 'offer price')).toEqual(['Offer.docx'])

    // A new name must not pass for a new reading.
    ok(await site.admin.change(doc, { tags: ['kept'] }))
    const reading = jest.spyOn(parserOf(site.payload), 'extractText')
    await runSweeps(site.payload)
    await runSweeps(site.payload)
    expect(reading).toHaveBeenCalledTimes(1)
    expect(await found(viewer, folder, 'offer price')).toEqual(['Offer.docx'])
    expect(await found(downloader, folder, 'floor')).toEqual(['a.csv'])
    expect(ok(await viewer.get(`/nodes/${doc.id}`))).toMatchObject({
      indexStatus: before.indexStatus,
      version: 1,
    })
  })

  test('gives way to a new upload, and a file without words is read again only once', async () => {
    const [folder, ...docs] = await folderWith({ 'a.rtf': RTF, 'b.rtf': RTF, 'c.rtf': '{\\rtf1}' })
    for (const doc of docs) await makeOld(doc)
    const { rereadOutdatedFiles } = await import('../../../src/documents/search/rereading.ts')
    await rereadOutdatedFiles(site.payload)
    ok(await site.admin.upload(folder, 'New', 'new.txt'))
    const reading = jest.spyOn(parserOf(site.payload), 'extractText')
    await runSweeps(site.payload)
    await runSweeps(site.payload)
    const types = reading.mock.calls.map(([{ type }]) => type)
    expect(types).toHaveLength(4)
    // Two are read at a time.
    expect(types.slice(0, 3)).toContain('text/plain')
  })

  test('is never served as a thumbnail, and is removed', async () => {
    const [, ...docs] = await folderWith({ 'a.rtf': RTF, 'b.rtf': RTF })
    for (const { id } of docs)
      await site.sql(
        `insert into chancery_thumbnails (node_id, version, type, bytes) values ($1, 1, 'image/webp', 'secret')`,
        [id],
      )
    expect((await shown(viewer, docs[0], 'thumbnail')).text).toMatch(/^RIFF/)
    await runSweeps(site.payload)
    const kept = await site.sql(
      'select node_id as id from chancery_thumbnails where node_id = any($1)',
      [docs.map(({ id }) => id)],
    )
    expect(kept).toEqual([{ id: docs[0].id }])
  })
})
