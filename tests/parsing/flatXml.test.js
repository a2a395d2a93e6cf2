import { wordsIn } from './support/hidden.js'
import { useParser } from './support/parser.js'

const { extract, textOf, htmlOf } = useParser()

const PROLOG = '<?xml version="1.0"?>\n'
const p = (text) => `<text:p>${text}</text:p>`
const style = (name, family, properties) =>
  `<style:style style:name="${name}" style:family="${family}"><style:${family}-properties ${properties}/></style:style>`
const flat = (kind, body, styles = '', masters = '') =>
  `${PROLOG}<office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0">
  <office:automatic-styles>${styles}</office:automatic-styles>
  <office:master-styles><style:master-page>${masters}</style:master-page></office:master-styles>
  <office:body><office:${kind}>${body}</office:${kind}></office:body></office:document>`

const cell = (content) => `<table:table-cell>${content}</table:table-cell>`
const row = (cells, more = '') => `<table:table-row ${more}>${cells}</table:table-row>`
const table = (rows, more = '') => `<table:table ${more}>${rows}</table:table>`
/** Its style has the name of one that hides, and must not replace it. */
const EMBEDDED = `<draw:frame><draw:object>${flat(
  'chart',
  table(row(cell(p('secretObject')))),
  style('Off', 'text', 'text:display="true"') + style('Off', 'table', 'table:display="true"'),
).replace(PROLOG, '')}</draw:object></draw:frame>`

const mixed = (text) => p(`${text}<text:span text:style-name="Off">secret</text:span>`)
const FODT = flat(
  'text',
  `<text:tracked-changes>${p('secret')}</text:tracked-changes>${mixed('Body')}${p(EMBEDDED)}
  ${p('<draw:frame><draw:image xlink:href="linked.png"/></draw:frame>')}`,
  style('Off', 'text', 'text:display="none"'),
  `<style:header>${mixed('Head')}</style:header>`,
)
const FODS = flat(
  'spreadsheet',
  table(row(cell(p('Left') + EMBEDDED)) + row(cell(p('secretRow')), 'table:visibility="filter"')) +
    table(row(cell(p('secretSheet'))), 'table:style-name="Off"'),
  style('Off', 'table', 'table:display="false"'),
)
const FODP = flat(
  'presentation',
  `<draw:page draw:style-name="Off">${p('secretSlide')}</draw:page><draw:page>${p('Closing')}</draw:page>`,
  style('Off', 'drawing-page', 'presentation:visibility="hidden"'),
)

const data = (value, type = 'String') => `<Data ss:Type="${type}">${value}</Data>`
const xlCell = (text, more = '', comment = '') =>
  `<Cell ${more}>${data(text)}${comment && `<Comment>${data(comment)}</Comment>`}</Cell>`
const sheet = (name, rows, options = '') =>
  `<Worksheet ss:Name="${name}"><Table>${rows}</Table><WorksheetOptions>${options}</WorksheetOptions></Worksheet>`
const book = (content) =>
  `${PROLOG}<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">${content}</Workbook>`
const excel = (state) =>
  book(
    sheet('secretName', `<Row>${xlCell('secretSheet')}</Row>`, `<Visible>${state}</Visible>`) +
      sheet(
        'Sales',
        `<Column ss:Index="3" ss:Span="1" ss:Hidden="1"/><Column/><Column ss:Width="0"/>
        <Row>${xlCell('Left', 'ss:MergeAcross="2"', 'Remark')}${xlCell('secretColumn')}${xlCell('Right')}${xlCell('secretNarrow')}</Row>
        <Row ss:Index="7" ss:Hidden="1">${xlCell('secretRow', '', 'secretRemark')}</Row>`,
        '<PageSetup><Header x:Data="&amp;CHead"/></PageSetup>',
      ),
  )
const EXCEL_WORDS = [
  'Sales Left Right Head Remark',
  'secretName secretSheet Sales Left secretColumn Right secretNarrow secretRow Head Remark secretRemark',
]

test.each([
  ['flat ODT', FODT, 'Head Body', undefined],
  ['the same in UTF-16', Buffer.from(`\ufeff${FODT}`, 'utf16le'), 'Head Body', undefined],
  [
    'the same after a long comment',
    FODT.replace('\n', `<!--${'<a> '.repeat(999)}-->`),
    'Head Body',
    undefined,
  ],
  ['flat ODS', FODS, 'Left', 'Left secretRow secretSheet'],
  ['flat ODP', FODP, 'Closing', 'secretSlide'],
  ['Excel 2003 XML', excel('SheetHidden'), ...EXCEL_WORDS],
  ['the same with a very hidden sheet', excel('SheetVeryHidden'), ...EXCEL_WORDS],
])('%s keeps what it hides from plain readers', async (_, bytes, shown, all) => {
  const { text, textWithHidden } = await extract('xml', bytes)
  expect([wordsIn(text), textWithHidden && wordsIn(textWithHidden)]).toEqual([shown, all])
  expect(await htmlOf('xml', bytes)).not.toContain('secret')
})

test('Excel 2003 XML has its cells as they are formatted', async () => {
  const cells = [
    ['Percent', 0.125, 'Number'],
    ['Short Date', '2024-02-29T00:00:00.000', 'DateTime'],
    ['[h]:mm', '1899-12-31T09:30:00.000', 'DateTime'],
    ['General', '2024-03-01T00:00:00.000', 'DateTime'],
    ['General', 1, 'Boolean'],
  ]
  const styles = cells.map(
    ([format], id) => `<Style ss:ID="${id}"><NumberFormat ss:Format="${format}"/></Style>`,
  )
  const rows = cells.map(
    ([, value, type], id) => `<Row><Cell ss:StyleID="${id}">${data(value, type)}</Cell></Row>`,
  )
  const text = await textOf('xml', book(styles.join('') + sheet('', rows.join(''))))
  expect(text.trim().split(/\s+/)).toEqual(['12.50%', '2024-02-29', '9:30', '2024-03-01', 'TRUE'])
})

test.each([FODS, excel('SheetHidden')])('a file that is cut off fails (%#)', async (xml) => {
  expect(await extract('xml', xml.slice(0, -30))).toMatchObject({ status: 'failed' })
})

test.each(['<document a="b">c</document>', '<Workbook a="b">c</Workbook>'])(
  '%s is still shown as its source',
  async (xml) => expect(await textOf('xml', xml)).toBe(xml),
)
