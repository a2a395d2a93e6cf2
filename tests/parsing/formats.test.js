import fs from 'node:fs'
import path from 'node:path'

import iconv from 'iconv-lite'
import sharp from 'sharp'

import { CAPS } from '../../src/parsing/index.ts'
import { compound, doc, msg, ppt, RTF, xls, xls95 } from './support/binary.js'
import { pdf, scan, svg } from './support/pages.js'
import { useParser } from './support/parser.js'
import { docx, odp, ods, odt, pptx, xlsx, zip } from './support/zipped.js'

const { extract, textOf, file } = useParser()

describe('office files give all their words, whole and once', () => {
  test.each([
    [
      'docx',
      zip(docx()),
      'Head|Report|Unbreakable[1]|Boxed|One|Inner|这是文档解析测试|Two|Left|Right|[1] Footnote|Comment|Foot',
    ],
    [
      'xlsx',
      zip(xlsx()),
      'Sales|東京\t2024-02-29\t1234.50 kg|123456789012\tInline|text|Head Side|Comment|Costs|TRUE',
    ],
    ['pptx', zip(pptx()), 'Opening|Point|Note|Comment|Closing'],
    ['odt', zip(odt()), 'Head|Report|Unbreakable[1] word|Boxed|One|[1] Footnote|Comment'],
    ['ods', zip(ods()), 'Sales|Twice\tTwice|Head'],
    ['odp', zip(odp()), 'Opening|Note|Closing'],
    ['doc', compound(doc()), 'Report|Molière hyphen shown|Левая|Right|Footnote'],
    ['xls', compound(xls()), 'Sales|Splitмир\tNext|-12.5\t2024-02-29|0.3\tResult|Head|Comment'],
    ['xls', compound(xls95()), 'Лист|Привет'],
    ['ppt', compound(ppt()), 'Opening|ゾルゲ|Point|Note|Comment'],
    ['msg', compound(msg()), 'Förmlich|Body'],
    ['rtf', RTF, 'Head|Report|Unbreakable мир テストソ 𠮷解 shown|Three|Left|Right|Boxed|Footnote'],
  ])('%s', async (extension, bytes, lines) => {
    expect(await extract(extension, bytes)).toEqual({
      status: 'indexed',
      text: lines.replaceAll('|', '\n'),
    })
  })

  test('a document is read by its content when its type is wrong', async () => {
    expect(await textOf('doc', RTF)).toContain('Unbreakable')
    expect(await textOf('pdf', zip(pptx()))).toContain('Opening')
    expect(await textOf('zip', zip(docx()))).toContain('Unbreakable')
  })
})

describe('text', () => {
  const samples = {
    'utf-8 utf-16le utf-16be': ['plain words', 'Привет мир', 'name,城市\n张三,北京'],
    'windows-1252 cp850': ['café', 'Müller;Köln;Straße', 'José,São Paulo\nBjørn,Tromsø'],
    'windows-1252': ['It’s “fine” – 20°C, 5 €'],
    'cp437 macintosh': ['Le garçon a mangé à la fenêtre, très tôt.'],
    'windows-1250 iso-8859-2 cp852': ['Zażółć gęślą jaźń', 'Příliš žluťoučký kůň'],
    'windows-1251 cp866 koi8-r': ['Договор аренды помещения', 'Invoice for ООО Ромашка'],
    'windows-1253': ['Καλημέρα κόσμε, αυτό είναι ένα κείμενο'],
    'windows-1255': ['שלום עולם זהו מסמך בדיקה'],
    'windows-1256': ['مرحبا بالعالم هذا مستند للاختبار'],
    'shift_jis euc-jp': ['請求書の送付について'],
    gbk: ['这是文档解析测试'],
    big5: ['這是文件解析測試'],
    'euc-kr': ['안녕하세요 문서 검색 시험입니다'],
  }
  test.each(
    Object.entries(samples).flatMap(([encodings, texts]) =>
      encodings.split(' ').map((encoding) => [encoding, texts]),
    ),
  )('in %s is recognised without a mark', async (encoding, texts) => {
    for (const text of texts) expect(await textOf('txt', iconv.encode(text, encoding))).toBe(text)
  })

  test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le'])(
    'in %s loses its mark',
    async (encoding) => {
      expect(await textOf('csv', iconv.encode('报告;Zoë', encoding, { addBOM: true }))).toBe(
        '报告\tZoë',
      )
    },
  )

  test.each(['base64', 'hex', 'ucs-2'])('is not read as the %s that it claims', async (claim) => {
    const bytes = iconv.encode(`<meta charset="${claim}">Договор аренды`, 'cp1251')
    expect(await textOf('html', bytes)).toBe('Договор аренды')
  })

  test('has its code page found when the first accent comes late', async () => {
    const bytes = iconv.encode(`${'plain line\n'.repeat(20_000)}Договор аренды`, 'cp866')
    expect((await textOf('txt', bytes)).slice(-14)).toBe('Договор аренды')
  })

  test('loses ligatures, soft hyphens, NUL and lone surrogates', async () => {
    const bytes = Buffer.from('\ufeffo\ufb03ce hy\u00adphen a\0b \ud800 e\u0301', 'utf16le')
    expect(await textOf('txt', bytes)).toBe('office hyphen ab \ufffd é')
  })

  test('in UTF-8 keeps a stray Windows letter, and loses terminal colours', async () => {
    const bytes = Buffer.concat([Buffer.from('\x1b[32mПривет\x1b[0m Zo'), Buffer.of(0xeb)])
    expect(await textOf('txt', bytes)).toBe('Привет Zoë')
  })

  test('of 200,000 distinct words is read to its last', async () => {
    const words = Array.from({ length: 200_000 }, (_, at) => `word${at}`.padEnd(30, 'x'))
    const { text, note } = await extract('txt', words.join(' '))
    expect([text.split(' ').at(-1), note]).toEqual([words.at(-1), undefined])
  })

  test('beyond the cap is cut, with a note', async () => {
    const { text, note } = await extract('txt', 'word '.repeat(CAPS.textLength / 4))
    expect(text.length).toBeLessThanOrEqual(CAPS.textLength)
    expect(note).toBe('Only the first 8,000,000 characters were read.')
  })

  test.each([
    [
      'html',
      '<style>p{}</style><p>Un<b>break</b>able &amp;\nso<p>on<script>code()</script><table><td>a<td>b',
      'Unbreakable & so\non\na\tb',
    ],
    ['html', Buffer.from('<meta charset="iso-8859-15">5 \xa4', 'latin1'), '5 €'],
    ['html', '<p>Smith<sup>12</sup> m<sup>2</sup>', 'Smith 12 m2'],
    ['md', '# Title\n\nUn**break**able [link](https://example.com)', 'Title\nUnbreakable link'],
    ['csv', 'sep=;\na,b;"c;""d"""\n', 'a,b\tc;"d"'],
    ['csv', 'a,"never closed\nb,c', 'a,"never closed\nb,c'],
    [
      'svg',
      svg('<style>a{}</style><text>Un<tspan>break</tspan>able</text><text>Next</text>'),
      'Unbreakable\nNext',
    ],
    [
      'eml',
      'Subject: =?utf-8?Q?F=C3=B6rmlich?=\r\nFrom: Ann <a@example.com>\r\nContent-Type: text/plain; charset=iso-8859-1\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\nGr=FC=\r\n=DFe',
      'Förmlich\nFrom\tAnn <a@example.com>\nGrüße',
    ],
  ])('in %s is read without its markup', async (extension, bytes, text) => {
    expect(await textOf(extension, bytes)).toBe(text)
  })
})

describe('PDF', () => {
  test('joins broken words, and keeps a hyphen that may belong', async () => {
    const bytes = await pdf('An exam-\nple, an example, a well-\nknown fact')
    expect(await textOf('pdf', bytes)).toBe('An example, an example, a wellknown fact\nwell-known')
  })

  test('keeps apart cells that are drawn backwards, and reads forms', async () => {
    const bytes = await pdf((page, document) => {
      page.drawText('Right', { x: 300, y: 100, size: 12 })
      page.drawText('Left', { x: 20, y: 100, size: 12 })
      const field = document.getForm().createTextField('name')
      field.setText('Typed')
      field.addToPage(page)
    })
    expect((await textOf('pdf', bytes)).split(/\s/)).toEqual(['Right', 'Left', 'Typed'])
  })
})

describe('OCR', () => {
  const WORDS = 'Harbour invoice for the northern office'

  test('reads the scanned page of a PDF, in its place', async () => {
    expect(await textOf('pdf', await pdf('First', scan(WORDS), 'Last'))).toBe(
      `First\n${WORDS}\nLast`,
    )
  })

  test('reads an image that is upside down', async () => {
    expect(await textOf('jpg', await sharp(scan(WORDS)).rotate(180).jpeg().toBuffer())).toBe(WORDS)
  })

  const withDirectory = (ocrLanguages) => {
    const ocrLanguageDirectory = fs.mkdtempSync(
      path.join(path.dirname(file('txt', '').path), 'ocr'),
    )
    const english = 'node_modules/@tesseract.js-data/eng/4.0.0_best_int/eng.traineddata.gz'
    fs.copyFileSync(english, path.join(ocrLanguageDirectory, 'own.traineddata.gz'))
    return useParser({ ocrLanguages, ocrLanguageDirectory })
  }
  const [own, missing, off] = [['own', 'eng'], ['eng', 'deu'], []].map(withDirectory)

  test('takes further languages from a folder', async () => {
    expect(await own.textOf('png', scan(WORDS))).toBe(WORDS)
  })

  test('names a language that is missing', async () => {
    expect(await missing.extract('png', scan(WORDS))).toEqual({
      status: 'failed',
      reason: 'The OCR language "deu" is not installed on the server.',
    })
  })

  test('says how many pages it left unread', async () => {
    expect(await off.extract('png', scan(WORDS))).toEqual({
      status: 'indexed',
      text: '',
      note: 'OCR read 0 of the 1 pages that need it.',
    })
  })
})
