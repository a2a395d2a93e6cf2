import { Parser } from 'htmlparser2'
import { PDFDocument } from 'pdf-lib'
import sharp from 'sharp'

import { CAPS } from '../../src/parsing/index.ts'
import { compound, doc, ppt, RTF, xls } from './support/binary.js'
import { pdf, scan, svg } from './support/pages.js'
import { useParser } from './support/parser.js'
import { docx, odt, pptx, xlsx, zip } from './support/zipped.js'

const { parser, file, htmlOf } = useParser()
const watermark = 'Zoë <zoe@example.com> 2026-01-02 03:04'

const plain = (background, side = 600) =>
  sharp({ create: { width: side, height: side, channels: 3, background } })
const contrast = async (bytes) => (await sharp(bytes).stats()).channels[0].stdev

describe('a raster page', () => {
  test.each(['white', 'black', 'grey'])(
    'that is %s shows the watermark in each quarter',
    async (colour) => {
      const source = file('png', await plain(colour).png().toBuffer())
      expect(await contrast((await parser.preview(source)).bytes)).toBeLessThan(0.5)
      const { bytes, type } = await parser.preview(source, { watermark })
      const half = (await sharp(bytes).metadata()).width >> 1
      expect(type).toBe('image/jpeg')
      for (const [left, top] of [
        [0, 0],
        [half, 0],
        [0, half],
        [half, half],
      ]) {
        const quarter = await sharp(bytes)
          .extract({ left, top, width: half, height: half })
          .toBuffer()
        expect(await contrast(quarter)).toBeGreaterThan(2)
      }
    },
  )

  test.each([
    ['報告', '文書'],
    ['하나', '두울'],
    ['कख', 'गघ'],
  ])('tells %s from %s, so neither is drawn as boxes', async (...names) => {
    const source = file('png', await plain('white', 20).png().toBuffer())
    const [first, second] = await Promise.all(
      names.map((name) => parser.preview(source, { watermark: name })),
    )
    expect(first.bytes.equals(second.bytes)).toBe(false)
  })

  test('of a TIFF is the one asked for', async () => {
    const frames = await Promise.all(['white', 'black'].map((each) => plain(each).png().toBuffer()))
    const source = file(
      'tiff',
      await sharp(frames, { join: { animated: true } })
        .tiff()
        .toBuffer(),
    )
    const { bytes, pages } = await parser.preview(source, { page: 2 })
    expect([pages, (await sharp(bytes).stats()).channels[0].max]).toEqual([2, 0])
  })

  test('of an SVG pulls in no other file', async () => {
    const secret = file('png', await plain('black').png().toBuffer())
    const image = svg(`<image href="file://${secret.path}" width="600" height="400"/>`)
    const { bytes } = await parser.preview(file('svg', image))
    expect((await sharp(bytes).stats()).channels[0].min).toBe(255)
  })

  test('of a BMP is drawn', async () => {
    const header = Buffer.from(
      Uint32Array.of(58, 0, 54, 40, 1, 1, 0x180001, 0, 4, 0, 0, 0, 0).buffer,
    )
    const source = file('bmp', Buffer.concat([Buffer.from('BM'), header, Buffer.of(0, 0, 255, 0)]))
    const [red, green] = (await sharp((await parser.preview(source)).bytes).stats()).channels
    expect(red.mean - green.mean).toBeGreaterThan(240)
  })
})

test.each([0, 3, 1.5, NaN])('there is no page %d of two', async (page) => {
  for (const source of [file('pdf', await pdf('a', 'b')), file('pptx', zip(pptx()))]) {
    expect(await parser.preview(source, { page })).toEqual({ status: 'no-such-page', pages: 2 })
    expect(await parser.printable(source, { page })).toEqual({ status: 'no-such-page', pages: 2 })
  }
})

describe('a printable', () => {
  test('PDF has every page at its size, and none of the original text', async () => {
    const source = file('pdf', await pdf('Secret', 'Words'))
    const { bytes, type, pages } = await parser.printable(source, { watermark })
    const printed = (await PDFDocument.load(bytes)).getPages()
    const sizes = printed.map((page) => Math.round(page.getWidth()))
    expect([type, pages, sizes]).toEqual(['application/pdf', 2, [700, 700]])
    expect(printed.flatMap((page) => page.node.normalizedEntries().Font.keys())).toEqual([])
    const one = await parser.printable(source, { watermark, page: 2 })
    expect((await PDFDocument.load(one.bytes)).getPageCount()).toBe(1)
  })

  test('PDF is refused rather than cut short', async () => {
    const source = file('pdf', await pdf(...Array(CAPS.printedPages + 1).fill('a')))
    expect((await parser.printable(source, { watermark })).reason).toMatch(/more than 200 pages/)
  })

  test('presentation has every slide under the watermark', async () => {
    const { bytes } = await parser.printable(file('pptx', zip(pptx())), { watermark })
    expect(String(bytes)).toMatch(/zoe@example.com.*Opening.*Closing/s)
  })
})

describe('an HTML preview', () => {
  test.each([
    [
      'docx',
      zip(docx()),
      [
        '<h1>Report</h1>',
        'Un<b>break</b>able',
        '<li value="1">One<ul><li>Inner</li></ul></li>',
        '<li value="2">Two',
        '<td><p>Left</p></td>',
      ],
    ],
    ['odt', zip(odt()), ['<h2>Report</h2>', '<b>break</b>', '<li><p>One</p></li>']],
    [
      'doc',
      compound(doc()),
      ['<h1>Report</h1>', '<tr><td><p>Левая</p></td><td><p>Right</p></td></tr>'],
    ],
    [
      'rtf',
      RTF,
      ['<h1>Report</h1>', '<b>break</b>', '<li value="3">Three', '<td><p>Left</p></td>'],
    ],
    ['xlsx', zip(xlsx()), ['<h2>Sales</h2>', '<tr><td></td><td>123456789012</td>']],
    ['ppt', compound(ppt()), ['<h1>Opening</h1>', '<li>Point</li>']],
    ['csv', 'a;b\n1,5;<i>', ['<tr><td>1,5</td><td>&#60;i&#62;</td></tr>']],
    ['md', '## Title\n\n*so*', ['<h2>Title</h2>', '<i>so</i>']],
  ])('of %s keeps its structure', async (extension, bytes, fragments) => {
    const html = await htmlOf(extension, bytes)
    for (const fragment of fragments) expect(html).toContain(fragment)
  })

  test('shows one sheet a page', async () => {
    expect(await htmlOf('xlsx', zip(xlsx()), 2)).toBe(
      '<section><h2>Costs</h2><table><tr><td>TRUE</td></tr></table></section>',
    )
  })

  test('shows a copy of a picture, and marks one that cannot be read', async () => {
    const parts = docx('<w:p><w:r><pic:pic><a:blip r:embed="image"/></pic:pic></w:r></w:p>')
    expect(await htmlOf('docx', zip({ ...parts, 'word/media/a.png': scan('a') }))).toContain(
      '<img alt="" src="data:image/webp;base64,',
    )
    expect(await htmlOf('docx', zip({ ...parts, 'word/media/a.png': 'no' }))).toContain('[Picture]')
  })

  test.each(['html', 'md'])(
    'of %s has no script, form, style or outside resource',
    async (extension) => {
      const html = await htmlOf(
        extension,
        `<base href="/x"><meta http-equiv="refresh" content="0"><link rel="stylesheet" href="/x"><style>.watermark{display:none}</style>
<p onclick="a()" style="z-index:9" class="watermark" id="watermark">Kept<script>a()</script></p></main>
<a href="javascript:a()">link</a><img src="/x" onerror="a()"><img src="data:image/svg+xml;base64,AA"><iframe src="/x"></iframe>
<form action="/x"><input name="a"><button>Go</button></form><svg onload="a()"><image href="/x"/></svg><object data="/x"></object>
<table><tr><td colspan='2" onclick="a()'>cell</td></tr></table>`,
      )
      const seen = new Set()
      new Parser({
        onopentag: (name, attributes) =>
          [name, ...Object.keys(attributes)].forEach((each) => seen.add(each)),
      }).end(html)
      expect([...seen].sort()).toEqual(['colspan', 'div', 'i', 'p', 'section', 'table', 'td', 'tr'])
      expect(html).toContain('Kept')
      expect(html).not.toMatch(/a\(\)|\/x|watermark/)
    },
  )

  test('that is too long says so', async () => {
    const html = await htmlOf('txt', 'word '.repeat(CAPS.htmlLength / 4))
    expect(html.length).toBeLessThan(CAPS.htmlLength + 200)
    expect(html.slice(-100)).toContain('The rest is too long')
  })
})

test('the frame keeps trusted HTML, and a watermark stays text in it', () => {
  const html = parser.wrapHtml('<h1>Note</h1>', { watermark: '</text><script>報告' })
  expect(html).toContain('<h1>Note</h1>')
  expect(html).toContain('&#60;/text&#62;&#60;script&#62;報告')
  expect(html).toContain("default-src 'none'")
  expect(parser.wrapHtml('')).not.toContain('<svg')
})

test('each kind of file has a small thumbnail that is not blank', async () => {
  const files = {
    pdf: await pdf('Some words'),
    png: scan('Some words'),
    svg: svg('<text y="90" font-size="60">Words</text>'),
    txt: 'Some words',
    docx: zip(docx()),
    xls: compound(xls()),
    pptx: zip(pptx()),
  }
  for (const [extension, content] of Object.entries(files)) {
    const { bytes, type } = await parser.thumbnail(file(extension, content))
    const { width, height } = await sharp(bytes).metadata()
    expect([extension, type, Math.max(width, height)]).toEqual([extension, 'image/webp', 320])
    expect(await contrast(bytes)).toBeGreaterThan(1)
  }
})
