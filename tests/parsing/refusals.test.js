import { crc32 } from 'node:zlib'

import { CAPS } from '../../src/parsing/index.ts'
import { compound, doc, lockedXls, ppt, RTF, xls } from './support/binary.js'
import { pdf, scan, svg } from './support/pages.js'
import { useParser } from './support/parser.js'
import { docx, odt, paragraph, xlsx, zip } from './support/zipped.js'

const { parser, file, extract } = useParser()

const half = (bytes) => bytes.subarray(0, bytes.length >> 1)
const noise = Buffer.from(Array.from({ length: 4000 }, (_, at) => (at * at * 31 + at) % 251))

async function expectRefusal(source, status, reason) {
  const results = await Promise.all([parser.extractText(source), parser.preview(source)])
  expect(results).toEqual(Array(2).fill({ status, reason: expect.stringMatching(reason) }))
}

/** Rewrites the size that the archive's directory states for the body of a Word file. */
function declaring(size, bytes) {
  bytes.writeUInt32LE(size, bytes.lastIndexOf('word/document.xml') - 22)
  return bytes
}

function pngOfSide(side) {
  const bytes = scan('a')
  bytes.writeUInt32BE(side, 16)
  bytes.writeUInt32BE(side, 20)
  bytes.writeUInt32BE(crc32(bytes.subarray(12, 29)), 29)
  return bytes
}

const lockedPdf = async () => {
  const key = `<${'ab'.repeat(32)}>`
  const lock = `/Encrypt <</Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key}>> /ID [<00> <00>] /Root`
  return Buffer.from((await pdf('a')).toString('latin1').replace('/Root', lock), 'latin1')
}

test.each([
  ['pdf', lockedPdf],
  ['docx', () => compound({ EncryptedPackage: noise })],
  ['doc', () => compound(doc({ flags: 0x100 }))],
  ['xls', () => compound(lockedXls())],
  ['ppt', () => compound(ppt({ token: 0xf3d1c4df }))],
  ['odt', () => zip({ ...odt(), 'META-INF/manifest.xml': '<m:a><m:encryption-data/></m:a>' })],
])('a locked %s file says that it has a password', async (extension, make) => {
  await expectRefusal(file(extension, await make()), 'encrypted', /password/)
})

test.each([
  ['half a', 'pdf', async () => half(await pdf('a'))],
  ['half a', 'docx', () => half(zip(docx()))],
  ['half a', 'doc', () => half(compound(doc()))],
  ['half a', 'png', () => half(scan('Some words'))],
  ['half the stream of an', 'xls', () => compound({ Workbook: half(xls().Workbook) })],
  [
    'unclosed XML in a',
    'docx',
    () => zip({ ...docx(), 'word/document.xml': '<w:document><w:body>' }),
  ],
  ['an understated size in a', 'docx', () => declaring(100, zip(docx(paragraph('a'.repeat(1e6)))))],
  ...['pdf', 'xlsx', 'jpg', 'txt', 'rtf'].map((extension) => ['noise as', extension, () => noise]),
])('%s %s file is called damaged', async (_, extension, make) => {
  await expectRefusal(file(extension, await make()), 'failed', /damaged, incomplete/)
})

test('an RTF file that ends early is read, with a note', async () => {
  expect(await extract('rtf', RTF.slice(0, -60))).toMatchObject({
    text: expect.stringContaining('Unbreakable'),
    note: expect.stringContaining('ends early'),
  })
})

test('empty, missing and unknown files each have their reason', async () => {
  await expectRefusal(file('pdf', ''), 'unsupported', /empty/)
  await expectRefusal(
    { path: 'no/such/file', type: 'text/plain' },
    'failed',
    /^[^/]*cannot be found/,
  )
  await expectRefusal(file('mp3', noise), 'unsupported', /this type/)
  await expectRefusal(file('psd', noise), 'unsupported', /this type/)
  await expectRefusal(file('zip', zip({ 'a.txt': 'a' })), 'unsupported', /this type/)
})

test.each([
  ['docx', /unpacks to more than 256 MB/, () => declaring(2 ** 31, zip(docx()))],
  [
    'docx',
    /XML entities/,
    () => zip({ ...docx(), 'word/document.xml': '<!DOCTYPE a [<!ENTITY a "&b;&b;">]><a>&a;</a>' }),
  ],
  ['docx', /levels deep/, () => zip(docx('<a>'.repeat(100_000)))],
  ['rtf', /levels deep/, () => `{\\rtf1${'{'.repeat(100_000)}`],
  ['html', /levels deep/, () => '<div>'.repeat(100_000)],
  ['png', /120 million pixels/, () => pngOfSide(50_000)],
])('a %s bomb is refused with %s', async (extension, reason, make) => {
  await expectRefusal(file(extension, make()), 'failed', reason)
})

test('a long string that a workbook repeats stops at the cap', async () => {
  const rows = '<row><c t="s"><v>0</v></c></row>'.repeat(50_000)
  const { text, note } = await extract('xlsx', zip(xlsx(rows, `<t>${'word '.repeat(200_000)}</t>`)))
  expect(text.length).toBeLessThanOrEqual(CAPS.textLength)
  expect(note).toMatch(/characters were read/)
})

test('a vast page is drawn at the usual size', async () => {
  const sources = [
    file('pdf', await pdf((page) => page.setSize(1e6, 1e6))),
    file('svg', svg('', 'width="30000" height="30000"')),
  ]
  for (const source of sources)
    expect((await parser.preview(source)).bytes.length).toBeLessThan(1e5)
})
