// Damages what is inside each container, so that the bytes reach the project's own readers.
import fc from 'fast-check'

import { compound, doc, msg, ppt, RTF, xls, xls95 } from './support/binary.js'
import { useParser } from './support/parser.js'
import { docx, odp, ods, odt, pptx, xlsx, zip } from './support/zipped.js'

const { parser, file } = useParser({ limits: { timeoutMs: 30_000 } })
const settings = {
  seed: Number(process.env.PROPERTY_SEED ?? 1),
  numRuns: Number(process.env.PROPERTY_RUNS ?? 40),
  endOnFailure: true,
}

const edits = fc.array(
  fc.record({
    part: fc.noBias(fc.nat()),
    at: fc.noBias(fc.nat()),
    bytes: fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 4 }),
      fc.constantFrom('\xff\xff\xff\x7f', '\0\0\0\0', '99999999', '-1', '{', '}', '<', '"', '\\'),
    ),
  }),
  { minLength: 1, maxLength: 5 },
)

function edited(original, changes) {
  const parts = Object.entries(original).map(([name, content]) => [name, Buffer.from(content)])
  for (const { part, at, bytes } of changes) {
    const [, content] = parts[part % parts.length]
    // Padding is most of a Word stream, and damage there changes nothing.
    const inUse = [...content.keys()].filter(
      (each) => content[each] || content[each - 1] || content[each + 1],
    )
    Buffer.from(bytes, 'latin1').copy(content, inUse[at % inUse.length])
  }
  return Object.fromEntries(parts)
}

const bare = ({ only }) => only

test.each([
  ['doc', doc(), compound],
  ['xls', xls(), compound],
  ['xls', xls95(), compound],
  ['ppt', ppt(), compound],
  ['msg', msg(), compound],
  ['docx', docx(), zip],
  ['xlsx', xlsx(), zip],
  ['pptx', pptx(), zip],
  ['odt', odt(), zip],
  ['ods', ods(), zip],
  ['odp', odp(), zip],
  ['rtf', { only: RTF }, bare],
  [
    'html',
    {
      only: '<meta charset="koi8-r"><table><tr><td colspan="2">a<pre>b</pre></table><script>c</script>',
    },
    bare,
  ],
  ['csv', { only: 'name;city\n"Zoë";"Köln"\n'.repeat(5) }, bare],
])('a damaged %s file is read or refused, and reaches no cap', (extension, parts, pack) =>
  fc.assert(
    fc.asyncProperty(edits, async (changes) => {
      const source = file(extension, pack(edited(parts, changes)))
      const [{ text = '', reason = '' }, shown] = await Promise.all([
        parser.extractText(source),
        parser.preview(source),
      ])
      expect(`${reason} ${shown.reason}`).not.toMatch(/crashed|seconds|memory|\//)
      expect(text.isWellFormed() && !text.includes('\0')).toBe(true)
      expect(String(shown.bytes)).not.toContain('<script')
    }),
    settings,
  ),
)
