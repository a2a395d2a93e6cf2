// Mostly damages what is inside each container, so that the bytes reach the project's own readers.
import fc from 'fast-check'
import iconv from 'iconv-lite'

import { detectType } from '../../src/documents/files/detectType.ts'
import { decodeText } from '../../src/parsing/text/decodeText.ts'
import { compound, doc, msg, ppt, RTF, xls, xls95 } from './support/binary.js'
import { useParser } from './support/parser.js'
import { docx, odp, ods, odt, pptx, xlsx, zip } from './support/zipped.js'

const { parser, file } = useParser({ limits: { timeoutMs: 30_000 } })
const settings = {
  seed: Number(process.env.PROPERTY_SEED ?? 1),
  numRuns: Number(process.env.PROPERTY_RUNS ?? 40),
  endOnFailure: true,
}

const position = fc.noBias(fc.nat())
const editsOf = (edit) =>
  fc.array(fc.record({ part: position, at: position, edit }), { minLength: 1, maxLength: 5 })

const overwriting = fc.record({
  bytes: fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 4 }),
    fc.constantFrom('\xff\xff\xff\x7f', '\0\0\0\0', '99999999', '-1', '{', '}', '<', '"', '\\'),
  ),
})
/** Markup stays well-formed under this, so the reader gets to believe a count, a span or a level. */
const renumbering = fc.record({
  number: fc.constantFrom('0', '-1', '1000', '1048576', '4294967295', '1e308', '9'.repeat(400), ''),
})
const resizing = fc.record({ repeats: fc.constantFrom(0, 2, 500), length: fc.nat(200) })
const edits = fc.oneof(
  { arbitrary: editsOf(overwriting), weight: 2 },
  editsOf(renumbering),
  editsOf(resizing),
)

function applied(content, at, { bytes, number, repeats, length }) {
  const text = content.toString('latin1')
  if (number !== undefined) {
    const numbers = [...text.matchAll(/(?<![-\w])\d+|(?<=\\[a-z]+|"[A-Z]+)\d+/g)]
    const { 0: found = '', index = 0 } = numbers[at % numbers.length] ?? {}
    return Buffer.from(text.slice(0, index) + number + text.slice(index + found.length), 'latin1')
  }
  // Padding is most of a Word stream, and damage there changes nothing.
  const inUse = [...content.keys()].filter(
    (each) => content[each] || content[each - 1] || content[each + 1],
  )
  const start = inUse[at % inUse.length] ?? 0
  if (bytes) {
    Buffer.from(bytes, 'latin1').copy(content, start)
    return content
  }
  const stretch = text.slice(start, start + length).repeat(repeats)
  return Buffer.from(text.slice(0, start) + stretch + text.slice(start + length), 'latin1')
}

function edited(original, changes) {
  const parts = Object.entries(original).map(([name, content]) => [name, Buffer.from(content)])
  for (const { part, at, edit } of changes) {
    const chosen = parts[part % parts.length]
    chosen[1] = applied(chosen[1], at, edit)
  }
  return Object.fromEntries(parts)
}

const bare = (extension, only, name = extension) => [name, extension, { only }, ({ only }) => only]
const inside = (pack, extension, parts, name = extension) => [name, extension, parts, pack]

const MAIL = [
  'Subject: =?koi8-r?B?5M/Hz9fP0g==?=',
  'To: Crew: Ann <a@example.com>, b@example.com;',
  'Content-Type: multipart/mixed; boundary=b',
  '\r\n--b\r\nContent-Type: text/html\r\n\r\n<table><tr><td rowspan="2">a</table>',
  '--b\r\nContent-Disposition: attachment; filename="a.txt"\r\n\r\nb\r\n--b--',
].join('\r\n')

test.each([
  inside(compound, 'doc', doc()),
  inside(compound, 'xls', xls()),
  inside(compound, 'xls', xls95(), 'Excel 95'),
  inside(compound, 'ppt', ppt()),
  inside(compound, 'msg', msg()),
  inside(zip, 'docx', docx()),
  inside(zip, 'xlsx', xlsx()),
  inside(zip, 'pptx', pptx()),
  inside(zip, 'odt', odt()),
  inside(zip, 'ods', ods()),
  inside(zip, 'odp', odp()),
  bare('doc', compound(doc()), 'compound'),
  bare('docx', zip(docx()), 'ZIP'),
  bare('rtf', RTF),
  bare(
    'html',
    '<meta charset="koi8-r"><table><tr><td colspan="2">a<pre>b</pre></table><script>c</script>',
  ),
  bare('md', '# A\n\n3. b\n   - <i>c</i>\n\n> | d | e |\n> | - | - |\n> | ![f](g) | `h` |'),
  bare('eml', MAIL),
  bare('csv', 'name;city\n"Zoë";"Köln"\n'.repeat(5)),
  bare('csv', iconv.encode('sep=;\r\n名前;1\r\n'.repeat(5), 'utf-16le'), 'UTF-16'),
])('a damaged %s file is read or refused, and reaches no cap', (_name, extension, parts, pack) =>
  fc.assert(
    fc.asyncProperty(edits, fc.noBias(fc.nat(7)), async (changes, turn) => {
      const source = file(extension, pack(edited(parts, changes)))
      const [type, { text = '', reason = '' }, shown, drawn] = await Promise.all([
        detectType(source.path, `a.${extension}`),
        parser.extractText(source),
        parser.preview(source),
        // Drawing costs far more than reading.
        turn === 0 ? parser.thumbnail(source) : {},
      ])
      expect(type).toMatch(/^[\w.+-]+\/[\w.+-]+$/)
      expect(`${reason} ${shown.reason} ${drawn.reason}`).not.toMatch(/crashed|seconds|memory|\//)
      expect(text.isWellFormed() && !text.includes('\0')).toBe(true)
      expect(String(shown.bytes)).not.toContain('<script')
    }),
    settings,
  ),
)

// In this process, since a child would report any throw as a damaged file.
test('any bytes are decoded as some text, whatever encoding they claim', () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 8 }),
    fc
      .tuple(
        fc.constantFrom('Договор аренды ', 'Straße ', '契約書。', '\ufeff', '\x1b$B', '\r\n'),
        fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'cp866', 'cp1252', 'sjis'),
      )
      .map(([text, encoding]) => iconv.encode(text, encoding)),
  )
  const claim = fc.constantFrom('', 'koi8-r', 'utf-7', 'hex', 'base64', 'constructor', '__proto__')
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1 }), claim, (pieces, declared) => {
      const bytes = Buffer.concat(pieces)
      expect(decodeText(bytes, declared).length).toBeLessThanOrEqual(bytes.length)
    }),
    { ...settings, numRuns: settings.numRuns * 5 },
  )
})
