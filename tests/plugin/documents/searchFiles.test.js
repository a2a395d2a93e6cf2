import fs from 'node:fs'
import path from 'node:path'

import { parse } from 'csv-parse/sync'
import iconv from 'iconv-lite'

import { indexWaitingNodes } from '../../../src/documents/search/indexing.ts'
import { compound, doc } from '../../parsing/support/binary.js'
import { pdf, scan } from '../../parsing/support/pages.js'
import { docx, paragraph, zip } from '../../parsing/support/zipped.js'
import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'

const site = useSite()

/** Uploads a file into a cabinet of its own, and gives it as it is once it has been read. */
async function indexed(content, name) {
  const { id } = ok(await site.admin.upload(await site.admin.add('cabinet'), content, name)).doc
  await indexWaitingNodes(site.payload)
  return ok(await site.admin.get(`/nodes/${id}`, { depth: 0 }))
}

/** What a search marks in the file's content. */
async function marked(file, q) {
  const { items } = ok(await site.admin.get('/dms/search', { q, under: file.parent }))
  return items
    .flatMap(({ highlights }) => highlights.filter(({ field }) => field === 'content'))
    .flatMap(({ snippet }) => [...snippet.matchAll(/<mark>(.*?)<\/mark>/g)].map(([, text]) => text))
}

const corpus = process.env.CORPUS_DIR
if (corpus) {
  const rows = parse(fs.readFileSync(path.join(corpus, 'expected.tsv')), {
    delimiter: '\t',
    columns: true,
  })
  test.each(rows)('$file gives $expect', async ({ file: name, expect: kind, word1, word2 }) => {
    const file = await indexed(fs.readFileSync(path.join(corpus, name)), name)
    expect(file.indexStatus).toBe(kind === 'locked' ? 'encrypted' : 'indexed')
    for (const word of [word1, word2])
      expect([word, (await marked(file, word)).length > 0]).toEqual([word, kind !== 'locked'])
  })
} else {
  test.skip('the corpus gives its expected results (set CORPUS_DIR)', () => undefined)
}

test.each([
  ['Köln', 'Müller;Köln;Straße', 'windows-1252'],
  ['gęślą', 'Zażółć gęślą jaźń', 'windows-1250'],
  ['аренды', 'Договор аренды помещения', 'windows-1251'],
  ['κείμενο', 'Καλημέρα κόσμε, αυτό είναι ένα κείμενο', 'windows-1253'],
  ['مستند', 'مرحبا بالعالم هذا مستند للاختبار', 'windows-1256'],
  ['解析', '这是文档解析测试,一个例子', 'gbk'],
  ['送付', '請求書の送付について', 'shift_jis'],
  ['いいえ', '\u3000はい。\n\u3000いいえ。', 'utf-8'],
  ['검색', '안녕하세요 문서 검색 시험입니다', 'euc-kr'],
  ['เอกสาร', 'นี่คือเอกสารสำหรับการทดสอบ', 'windows-874'],
  ['दस्तावेज़', 'यह परीक्षण के लिए दस्तावेज़ है', 'utf-8'],
  ['დოკუმენტი', 'ეს არის სატესტო დოკუმენტი', 'utf-8'],
])('%s is found in text and CSV, however they were saved', async (word, line, codePage) => {
  const cabinet = await site.admin.add('cabinet')
  const savings = [
    ['utf-16le'],
    ['utf-16be'],
    ['utf-16le', true],
    ['utf-16be', true],
    ['utf-8', true],
    [codePage],
  ]
  const names = []
  for (const [at, [encoding, addBOM]] of savings.entries()) {
    const name = `${at} ${encoding}.${(at + line.length) % 2 ? 'csv' : 'txt'}`
    const answer = await site.admin.upload(
      cabinet,
      iconv.encode(`${line}\r\n`, encoding, { addBOM }),
      name,
    )
    expect([name, outcome(answer)]).toEqual([name, '201'])
    names.push(name)
  }
  await indexWaitingNodes(site.payload)
  const { items } = ok(
    await site.admin.get('/dms/search', { q: word, under: cabinet.id, sort: 'name' }),
  )
  expect(items.map(({ name }) => name)).toEqual(names)
})

test('a text of 200,000 distinct words is found by its last one', async () => {
  const words = Array.from({ length: 200_000 }, (_, at) => `w${at.toString(36)}z`)
  const file = await indexed(words.join(' '), 'long.txt')
  expect(await marked(file, words.at(-1))).toEqual([words.at(-1)])
})

test('long words with many parts, and one word repeated, fit the index', async () => {
  const long = Array.from({ length: 2100 }, (_, at) => `${'𐐨'.repeat(20)}${at}`.repeat(2))
  const file = await indexed(`${long.join(' ')} ${'la '.repeat(20_000)}finale`, 'odd.txt')
  expect(await marked(file, '"la finale"')).toEqual(['la finale'])
})

test('a picture is found by its writing', async () => {
  expect(await marked(await indexed(scan('Signed agreement'), 'a.png'), 'agreement')).toEqual([
    'agreement',
  ])
})

describe('a troublesome file', () => {
  const half = (bytes) => bytes.subarray(0, bytes.length >> 1)

  function expanding() {
    const bytes = zip(docx(paragraph('a'.repeat(1e6))))
    bytes.writeUInt32LE(2 ** 31, bytes.lastIndexOf('word/document.xml') - 22)
    return bytes
  }

  test.each([
    ['locked.docx', () => compound({ EncryptedPackage: Buffer.alloc(9) }), 'encrypted', /password/],
    ['half.pdf', async () => half(await pdf('a')), 'failed', /damaged, incomplete/],
    ['half.docx', () => half(zip(docx())), 'failed', /damaged, incomplete/],
    ['half.doc', () => half(compound(doc())), 'failed', /damaged, incomplete/],
    ['half.png', () => half(scan('Some words')), 'failed', /damaged, incomplete/],
    ['expanding.docx', expanding, 'failed', /more than 256 MB/],
    ['nested.html', () => '<div>'.repeat(100_000), 'failed', /levels deep/],
    ['archive.pdf', () => zip({ 'a.txt': 'a' }), 'unsupported', /this type/],
    ['empty.txt', () => '', 'unsupported', /empty/],
  ])(
    '%s is stored, says why it is not read, and is found by name',
    async (name, make, indexStatus, why) => {
      const bytes = Buffer.from(await make())
      const file = await indexed(bytes, name)
      expect(file).toMatchObject({
        indexStatus,
        indexNote: expect.stringMatching(why),
        fileSize: bytes.length,
      })
      expect(ok(await site.admin.get('/dms/search', { q: name })).items).toMatchObject([
        { id: file.id },
      ])
    },
  )

  test.each([
    ['pdf.txt', () => pdf('Mislabelled')],
    ['word.xlsx', () => zip(docx(paragraph('Mislabelled')))],
    ['text.docx', () => 'Mislabelled'],
  ])('%s is read as what it is', async (name, make) => {
    expect(await marked(await indexed(await make(), name), 'mislabelled')).toEqual(['Mislabelled'])
  })

  test('that is a program is refused, whatever its name', async () => {
    const program = Buffer.concat([Buffer.from('\x7fELF\x02\x01\x01'), Buffer.alloc(200)])
    const answer = await site.admin.upload(await site.admin.add('cabinet'), program, 'a.txt')
    expect(outcome(answer)).toBe('415 file.type_refused')
  })
})
