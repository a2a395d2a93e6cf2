import { compound, join, u8, u16 } from './support/binary.js'
import {
  doc95,
  docVanish,
  openStyle,
  openText,
  styledDoc,
  VANISH,
  word,
  wordsIn,
  wordStyle,
} from './support/hidden.js'
import { useParser } from './support/parser.js'
import { line, paragraph, relationships, run, zip } from './support/zipped.js'

const { parser, file, extract, htmlOf } = useParser()

/** No reader gets more than these words, by search or on the page. */
async function expectOnly(words, extension, bytes) {
  const { text, textWithHidden } = await extract(extension, bytes)
  expect([wordsIn(text), textWithHidden]).toEqual([words, undefined])
  const { bytes: page } = await parser.printable(file(extension, bytes), { showsHidden: true })
  expect(String(page)).not.toMatch(/secret|\[Picture\]/)
}

describe('DOCX leaves out', () => {
  const p = (runs, style) =>
    `<w:p><w:pPr>${style ? `<w:pStyle w:val="${style}"/>` : ''}</w:pPr>${runs}</w:p>`
  const styled = (text, style, more = '') => run(text, `<w:rStyle w:val="${style}"/>${more}`)
  const hiddenRun = (content) => `<w:r><w:rPr>${VANISH}</w:rPr>${content}</w:r>`
  const table = (style, ...rows) =>
    `<w:tbl><w:tblPr><w:tblStyle w:val="${style}"/></w:tblPr>${rows.map((row) => `<w:tr><w:tc>${row}</w:tc></w:tr>`).join('')}</w:tbl>`
  const OFF = '<w:vanish w:val="0"/>'
  const STYLES = [
    wordStyle('P0', VANISH),
    ...Array.from({ length: 15 }, (_, at) => wordStyle(`P${at + 1}`, '', { basedOn: `P${at}` })),
    wordStyle('Twice', VANISH, { basedOn: 'P0' }),
    wordStyle('Undone', OFF, { basedOn: 'P0' }),
    wordStyle('Circle', '', { basedOn: 'Circle' }),
    wordStyle('C', VANISH, { type: 'character' }),
    wordStyle('CharacterOff', OFF, { type: 'character' }),
    wordStyle('T', VANISH, { type: 'table' }),
    wordStyle('Head', '', {
      type: 'table',
      more: `<w:tblStylePr w:type="firstRow"><w:rPr>${VANISH}</w:rPr></w:tblStylePr>`,
    }),
  ].join('')

  test.each([
    [
      'hidden runs',
      p(
        run('a ') +
          run('secret', VANISH) +
          run('secret', '<w:vanish w:val="true"/>') +
          run('b ', OFF) +
          run('c ', '<w:vanish w:val="false"/>') +
          run('d', `<w:webHidden/><w:rPrChange><w:rPr>${VANISH}</w:rPr></w:rPrChange>`),
      ),
    ],
    [
      'what a paragraph style hides',
      p(run('secret') + run('a', OFF), 'P15') +
        p(run('secret'), 'Twice') +
        p(run('b'), 'Undone') +
        p(run('c'), 'Circle') +
        p(run('d'), 'Unknown'),
    ],
    [
      'what a character style hides',
      p(styled('secret', 'C') + styled('a', 'C', OFF)) +
        p(
          styled('b c d', 'C') + styled('secret', 'CharacterOff') + styled('secret', 'C', VANISH),
          'P0',
        ),
    ],
    [
      'what a table style hides',
      table('T', paragraph('secret'), p(run('a b'), 'P0')) +
        table('Head', paragraph('secret'), paragraph('c')) +
        paragraph('d'),
    ],
    [
      'nothing for a hidden paragraph mark',
      paragraph('a b', `<w:rPr>${VANISH}</w:rPr>`) + paragraph('c d'),
    ],
    [
      'formulas, boxes, shapes and pictures',
      p(`${run('a b c')}<m:r><m:rPr/><w:rPr>${VANISH}</w:rPr><m:t>secret</m:t></m:r>
      ${hiddenRun(`<w:txbxContent>${paragraph('secret')}</w:txbxContent><pic:pic><a:blip r:embed="image"/></pic:pic>`)}
      <w:r><wp:anchor><wp:docPr hidden="1"/><w:txbxContent>${paragraph('secret')}</w:txbxContent></wp:anchor></w:r>
      <w:r><v:shape style="visibility:hidden"><w:txbxContent>${paragraph('secret')}</w:txbxContent></v:shape></w:r>
      <w:r><w:txbxContent>${p(run('d') + run('secret', VANISH))}</w:txbxContent></w:r>`),
    ],
    [
      'tracked deletions',
      `${p(`${run('a b c d')}<w:moveFrom>${run('secret')}</w:moveFrom>`)}
      <w:tbl><w:tr><w:trPr><w:del/></w:trPr><w:tc>${paragraph('secret')}</w:tc></w:tr>
      <w:tr><w:tc><w:tcPr><w:cellDel/></w:tcPr>${paragraph('secret')}</w:tc></w:tr></w:tbl>`,
    ],
  ])('%s', (_, body) => expectOnly('a b c d', 'docx', zip(word(body, STYLES))))

  test.each([
    `<w:docDefaults><w:rPrDefault><w:rPr>${VANISH}</w:rPr></w:rPrDefault></w:docDefaults>`,
    `<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:rPr>${VANISH}</w:rPr></w:style>`,
  ])('what the defaults hide (%#)', (styles) =>
    expectOnly('a', 'docx', zip(word(p(run('secret') + run('a', OFF)), styles))),
  )

  test('hidden text outside the body, and what hangs from hidden text', async () => {
    const mixed = (text) => p(run(text) + styled('secret', 'C'))
    const notes = (kind, text) =>
      `<w:all><w:${kind} w:id="1">${paragraph('secret')}</w:${kind}><w:${kind} w:id="2">${mixed(text)}</w:${kind}></w:all>`
    const body =
      p(`${run('Body')}${hiddenRun('<w:footnoteReference w:id="1"/><w:commentReference w:id="1"/><c:chart r:id="chart"/>')}
      <w:del><w:r><w:endnoteReference w:id="1"/></w:r></w:del>`)
    const kinds = ['styles', 'footnotes', 'endnotes', 'comments', 'header', 'footer', 'chart']
    const parts = {
      'word/_rels/document.xml.rels': relationships(
        Object.fromEntries(kinds.map((kind) => [kind, `${kind}.xml`])),
      ),
      'word/header.xml': mixed('Head'),
      'word/footer.xml': mixed('Foot'),
      'word/footnotes.xml': notes('footnote', 'Note'),
      'word/endnotes.xml': notes('endnote', 'End'),
      'word/comments.xml': notes('comment', 'Remark'),
      'word/chart.xml': '<c:strCache><c:v>secret</c:v></c:strCache>',
    }
    await expectOnly('Head Body Note End Remark Foot', 'docx', zip(word(body, STYLES, parts)))
  })

  test('the number of an item that is hidden whole', async () => {
    const item = (text, format = '') =>
      `<w:p><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr><w:rPr>${format}</w:rPr></w:pPr>${run(text, format)}</w:p>`
    const html = await htmlOf('docx', zip(word(item('a') + item('secret', VANISH) + item('b'))))
    expect(html).toContain('<li value="1">a</li><li value="2">b</li>')
  })
})

describe('DOC leaves out', () => {
  const characterStyle = (id) => u16(0x4a30, id)
  const styles = [
    {},
    { format: docVanish(1) },
    { base: 1 },
    { isCharacter: true, format: docVanish(0x81) },
    { isCharacter: true, base: 3 },
  ]
  const [a, b] = [{ text: 'a ' }, { text: 'b\r' }]

  test.each([
    [
      'hidden runs',
      [
        a,
        { text: 'secret', format: docVanish(1) },
        { text: 'secret', format: docVanish(0x81) },
        { ...b, format: docVanish(0x80) },
      ],
    ],
    [
      'what a character style hides',
      [
        a,
        { text: 'secret', format: characterStyle(4) },
        { ...b, format: join(characterStyle(4), docVanish(0x81)) },
      ],
    ],
    [
      'what a paragraph style hides',
      [{ ...a, format: docVanish(0) }, { text: 'secret\r', style: 2 }, b],
    ],
    [
      'a field whose start is hidden, and no more',
      [a, { text: '\x13 XE secret', format: docVanish(1) }, { text: '\x15' }, b],
    ],
  ])('%s', (_, runs) => expectOnly('a b', 'doc', compound(styledDoc(runs, { styles }))))

  test('the footnote of hidden text', () => {
    const body = [{ text: '\x02', format: docVanish(1) }, { text: 'a\x02\r' }]
    return expectOnly('a b', 'doc', compound(styledDoc(body, { notes: [{ text: 'secret\r' }, b] })))
  })

  test('what a fast save hid', () =>
    expectOnly(
      undefined,
      'doc',
      compound(styledDoc([{ text: 'secret\r' }], { pieceFormat: 0x100 | (0x5c << 1) })),
    ))

  test('hidden and deleted text of Word 95', () =>
    expectOnly(
      'a b',
      'doc',
      compound(
        doc95([
          { ...a, format: u8(93, 92, 1) },
          { text: 'secret', format: u8(99, 20, 0, 92, 0x81) },
          { text: 'secret', format: u8(65, 1) },
          b,
        ]),
      ),
    ))
})

test.each([
  String.raw`a {\v secret {\b secret}\u1089?\'e9\tab}b \v secret\v0 c \v1 secret\par\pard secret\plain d`,
  String.raw`{\v secret{\v0 a }secret}b {\deleted secret}{\mvf secret}c d`,
  String.raw`{\stylesheet{\s1\v Aside;}{\s2\sbasedon1 More;}{\*\cs3\v Heading 1 Char;}{\s4\sbasedon4 Circle;}}
    \pard\s2 secret{\v0 a}\par\pard b {\cs3 secret}\cs3 secret\plain c\par\s4 d`,
  String.raw`{\header a{\v secret}}b c{\v{\footnote\pard\plain secret}{\*\annotation\plain secret}{\shp{\*\shpinst{\shptxt\plain secret}}}}
    {\deleted{\footnote\plain secret}}{\footnote d{\v secret}}`,
])('RTF leaves out hidden text (%#)', (body) => expectOnly('a b c d', 'rtf', `{\\rtf1 ${body}}`))

test('so does the HTML that Word and Outlook write', () =>
  expectOnly(
    'a b',
    'html',
    `<p>a <span style='display:none;\nmso-hide:all'><b>secret</b></span><i style="mso-hide:all">b</i>`,
  ))

describe('ODT', () => {
  const display = (value) => `<style:text-properties text:display="${value}"/>`
  const STYLES =
    openStyle('Off', 'paragraph', display('none')) +
    openStyle('Child', 'paragraph', '', 'Off') +
    openStyle('Child', 'text', display('true')) +
    openStyle('T1', 'text', display('none'))
  const span = (style, content) => `<text:span text:style-name="${style}">${content}</text:span>`
  const note = `<text:note><text:note-body>${line('secret')}</text:note-body></text:note>`

  test.each([
    [
      'styles hide',
      `<text:p text:style-name="Child">secret${span('Child', 'a')}</text:p>${line(`b${span('T1', `secret${note}<draw:frame><draw:image xlink:href="a.png"/></draw:frame>`)}`)}`,
    ],
    [
      'sections hide',
      `<text:section text:display="none">${line('secret')}</text:section>
      <text:section text:display="condition" text:condition="ooow:x" text:is-hidden="true">${line('secret')}</text:section>
      <text:section text:display="condition" text:condition="ooow:0">${line('a b')}</text:section>`,
    ],
    [
      'fields hide',
      line(
        'a <text:hidden-text text:condition="ooow:1">secret</text:hidden-text><text:hidden-text text:is-hidden="false">b</text:hidden-text>',
      ) + line(`secret${span('Child', '<text:hidden-paragraph text:is-hidden="true"/>')}`),
    ],
  ])('leaves out what %s', (_, body) => expectOnly('a b', 'odt', zip(openText(STYLES, body))))

  test("keeps a header's styles apart from the body's", () =>
    expectOnly(
      'a b',
      'odt',
      zip({
        ...openText(openStyle('T1', 'text', display('true')), line(span('T1', 'b'))),
        'styles.xml': `<office:document-styles>${STYLES}<style:master-page><style:header>${line(`a${span('T1', 'secret')}`)}</style:header></style:master-page></office:document-styles>`,
      }),
    ))

  test('treats text like a hidden sheet when the outcome of its condition is unknown', async () => {
    const body = `${line('a')}<text:section text:display="condition" text:condition="ooow:x == 2">${line(`Maybe${note}`)}</text:section>`
    const { text, textWithHidden } = await extract('odt', zip(openText('', body)))
    expect([text, wordsIn(textWithHidden)]).toEqual(['a', 'a Maybe secret'])
  })
})
