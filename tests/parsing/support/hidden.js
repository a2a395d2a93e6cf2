// Small files with hidden parts. Each hidden word begins with "secret".
import { atom, biff, container, join, slideText, u8, u16, u32, wide } from './binary.js'
import { docx, line, odp, ods, odt, pptx, relationships, shape, xlsx } from './zipped.js'

export const wordsIn = (text = '') => text.match(/[a-z]+/gi)?.join(' ')

export const VANISH = '<w:vanish/>'

export const wordStyle = (id, properties, { type = 'paragraph', basedOn, more = '' } = {}) =>
  `<w:style w:type="${type}" w:styleId="${id}">${basedOn ? `<w:basedOn w:val="${basedOn}"/>` : ''}<w:rPr>${properties}</w:rPr>${more}</w:style>`

/** Nothing but the body, the styles and the given parts. */
export const word = (body, styles = '', parts = {}) => ({
  ...docx(body),
  ...Object.fromEntries(
    ['footnotes', 'comments', 'header1', 'footer1'].map((name) => [`word/${name}.xml`, '']),
  ),
  'word/styles.xml': `<w:styles>${styles}</w:styles>`,
  ...parts,
})

const cell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`
const comment = (ref, text) => `<comment ref="${ref}"><text><t>${text}</t></text></comment>`

/** Each workbook has a hidden first sheet, and on its second a hidden row and column, with comments. */
export const hiddenXlsx = (state = 'hidden') => ({
  ...xlsx(),
  'xl/workbook.xml': `<workbook><sheet name="secretName" state="${state}" r:id="worksheet2"/><sheet name="Sales" r:id="worksheet1"/></workbook>`,
  'xl/b.xml': `<worksheet><row>${cell('secretSheet')}</row></worksheet>`,
  'xl/a.xml': `<worksheet><cols><col min="2" max="2" hidden="true"/></cols>
    <row r="1">${cell('Left')}${cell('secretColumn')}${cell('Right')}</row><row r="5" hidden="1">${cell('secretRow')}</row></worksheet>`,
  'xl/comments.xml': `<comments>${comment('A1', 'Remark')}${comment('A5', 'secretRemark')}</comments>`,
})

export function hiddenXls(state = 1) {
  const label = (row, column, text) => biff(0x204, u16(row, column, 0, text.length), u8(0), text)
  const remark = (id, text) =>
    join(
      biff(0x5d, u16(0x15, 18, 0x19, id)),
      biff(0x1b6, u16(0, 0, 0, 0, 0, text.length, 0, 0, 0)),
      biff(0x3c, u8(0), text),
    )
  const section = (kind, ...records) => join(biff(0x809, u16(0x600, kind)), ...records, biff(0x0a))
  const first = section(16, label(0, 0, 'secretSheet'))
  const second = section(
    16,
    biff(0x7d, u16(1, 1, 2000, 0, 1, 0)),
    biff(0x208, u16(4, 0, 1, 255, 0, 0, 0x120, 0)),
    ['Left', 'secretColumn', 'Right'].map((text, column) => label(0, column, text)),
    label(4, 0, 'secretRow'),
    [remark(1, 'Remark'), remark(2, 'secretRemark')],
    [biff(0x1c, u16(4, 0, 0, 2)), biff(0x1c, u16(0, 0, 0, 1))],
  )
  const sheet = (start, hiding, name) => biff(0x85, u32(start), u8(hiding, 0, name.length, 0), name)
  const head = (start) =>
    section(5, sheet(start, state, 'secretName'), sheet(start + first.length, 0, 'Sales'))
  return { Workbook: join(head(head(0).length), first, second) }
}

export const openStyle = (name, family, properties, parent) =>
  `<style:style style:name="${name}" style:family="${family}" ${parent ? `style:parent-style-name="${parent}"` : ''}>${properties}</style:style>`

const openFile = (parts, kind, styles, body) => ({
  ...parts,
  'styles.xml': '',
  'content.xml': `<office:document-content><office:automatic-styles>${styles}</office:automatic-styles>
    <office:body><office:${kind}>${body}</office:${kind}></office:body></office:document-content>`,
})

export const openText = (styles, body) => openFile(odt(), 'text', styles, body)

export function hiddenOds() {
  const cell = (text, remark) =>
    `<table:table-cell>${remark ? `<office:annotation>${line(remark)}</office:annotation>` : ''}${line(text)}</table:table-cell>`
  return openFile(
    ods(),
    'spreadsheet',
    openStyle('Off', 'table', '<style:table-properties table:display="false"/>'),
    `<table:table table:name="secretName" table:style-name="Off"><table:table-column/><table:table-row>${cell('secretSheet')}</table:table-row></table:table>
    <table:table table:name="Sales"><table:table-column/><table:table-column table:visibility="collapse"/>
      <table:table-row>${cell('Left', 'Remark')}${cell('secretColumn')}${cell('Right')}</table:table-row>
      <table:table-row table:visibility="filter">${cell('secretRow', 'secretRemark')}</table:table-row></table:table>`,
  )
}

/** Each presentation has a hidden first slide with a note, and a hidden shape on its second. */
export const hiddenPptx = (show = '0') => ({
  ...pptx(),
  'ppt/slides/2.xml': `<p:sld show="${show}">${shape('title', 'secretSlide')}</p:sld>`,
  'ppt/notes.xml': `<p:notes>${shape('body', 'secretNote')}</p:notes>`,
  'ppt/comments.xml': '',
  'ppt/slides/1.xml': `<p:sld>${shape('title', 'Closing')}
    <p:graphicFrame><p:nvGraphicFramePr><p:cNvPr hidden="1"/></p:nvGraphicFramePr><c:chart r:id="chart"/></p:graphicFrame></p:sld>`,
  'ppt/slides/_rels/1.xml.rels': relationships({ chart: '../chart.xml' }),
  'ppt/chart.xml': '<c:chartSpace><c:strCache><c:v>secretShape</c:v></c:strCache></c:chartSpace>',
})

export const hiddenOdp = () =>
  openFile(
    odp(),
    'presentation',
    openStyle(
      'Off',
      'drawing-page',
      '<style:drawing-page-properties presentation:visibility="hidden"/>',
    ),
    `<draw:page draw:style-name="Off">${line('secretSlide')}<presentation:notes>${line('secretNote')}</presentation:notes></draw:page>
    <draw:page>${line('Closing')}<draw:frame draw:display="none">${line('secretShape')}</draw:frame></draw:page>`,
  )

export function hiddenPpt() {
  const reference = (object, id) => atom(1011, u32(object, 0, 0, id, 0))
  const unseen = container(0xf004, [
    atom(0xf00b, join(u16(0x3bf), u32(0x20002)), 1),
    container(0xf00d, [slideText(4, 'secretShape')]),
  ])
  const objects = [
    container(1000, [
      container(4080, [reference(2, 256), slideText(0, 'secretSlide'), reference(3, 257)]),
      container(4080, [reference(4, 512)], 2),
    ]),
    container(1006, [atom(1017, join(u32(0, 0), u16(0, 5), u32(0)))]),
    container(1006, [
      atom(1017, join(u32(0, 0), u16(0, 1), u32(0))),
      slideText(0, 'Closing'),
      unseen,
    ]),
    container(1008, [atom(1009, u32(256, 0)), slideText(2, 'secretNote')]),
  ]
  const offsets = objects.map((_, at) => join(objects.slice(0, at)).length)
  const saved = join(objects, atom(6002, u32((objects.length << 20) | 1, ...offsets)))
  return {
    'PowerPoint Document': join(saved, atom(4085, u32(0, 0, 0, join(objects).length, 1, 0, 0))),
    'Current User': atom(4086, u32(20, 0xe391c05f, saved.length)),
  }
}

const TEXT_AT = 1024

/** A page of Word's formats, in which each run has the properties that `encode` gives it. */
function formatPage(runs, entryBytes, encode) {
  const page = Buffer.alloc(512)
  let [end, free] = [TEXT_AT, 300]
  page.writeUInt32LE(end)
  runs.forEach((run, at) => {
    page.writeUInt32LE((end += run.text.length), at * 4 + 4)
    page[(runs.length + 1) * 4 + at * entryBytes] = free / 2
    free += encode(run).copy(page, free)
    free += free % 2
  })
  page[511] = runs.length
  return page
}

const characterPage = (runs) =>
  formatPage(runs, 1, ({ format = u8() }) => join(u8(format.length), format))

export const docVanish = (operand) => join(u16(0x083c), u8(operand))

function docStyle({ isCharacter, base = 0xfff, format = u8() }) {
  const sized = (bytes) => join(u16(bytes.length), bytes, Buffer.alloc(bytes.length % 2))
  const head = join(u16(0, (base << 4) | (isCharacter ? 2 : 1), 0, 0, 0, 1), wide('s\0'))
  return sized(join(head, isCharacter ? [] : sized(u16(0)), sized(format)))
}

/** Word 97. A run that ends a paragraph may name its style. `notes` are the runs of the footnotes. */
export function styledDoc(
  body,
  { styles = [], notes = [], areComments = false, pieceFormat = 0 } = {},
) {
  const runs = [...body, ...notes]
  const textOf = (some) => some.map(({ text }) => text).join('')
  const word = Buffer.alloc(2560)
  word.write(textOf(runs), TEXT_AT, 'latin1')
  u16(0xa5ec, 193).copy(word)
  u32(textOf(body).length).copy(word, 0x4c)
  u32(textOf(notes).length).copy(word, areComments ? 0x5c : 0x50)
  characterPage(runs).copy(word, 1536)
  const ends = runs.filter(({ text }) => text.endsWith('\r'))
  const paragraphs = textOf(runs)
    .match(/[^\r]*\r/g)
    .map((text, at) => ({ text, style: ends[at].style ?? 0 }))
  formatPage(paragraphs, 13, ({ style }) => join(u8(2), u16(style), u8(0))).copy(word, 2048)

  const anchors = [...textOf(body)].flatMap((mark, at) => ('\x02\x05'.includes(mark) ? [at] : []))
  const piece = join(
    u32(0, textOf(runs).length),
    u16(0),
    u32((TEXT_AT * 2) | 0x40000000),
    u16(pieceFormat),
  )
  let table = u8()
  for (const [offset, part] of [
    [0xfa, u32(0, 0, 3)],
    [0x102, u32(0, 0, 4)],
    [0x1a2, join(u8(2), u32(piece.length), piece)],
    [0xa2, join(u16(4, styles.length, 10), styles.map(docStyle))],
    [
      areComments ? 0xba : 0xaa,
      join(u32(...anchors, 0), Buffer.alloc(anchors.length * (areComments ? 30 : 2))),
    ],
    [
      areComments ? 0xc2 : 0xb2,
      u32(0, ...notes.map((_, at) => textOf(notes.slice(0, at + 1)).length)),
    ],
  ]) {
    u32(table.length, part.length).copy(word, offset)
    table = join(table, part)
  }
  return { WordDocument: word, '0Table': table }
}

export function doc95(runs) {
  const word = Buffer.alloc(2560)
  const length = word.write(runs.map(({ text }) => text).join(''), TEXT_AT, 'latin1')
  u16(0xa5dc, 104).copy(word)
  u32(TEXT_AT, TEXT_AT + length).copy(word, 0x18)
  u32(2048, 10).copy(word, 0xb8)
  characterPage(runs).copy(word, 1536)
  join(u32(0, 0), u16(3)).copy(word, 2048)
  return { WordDocument: word }
}
