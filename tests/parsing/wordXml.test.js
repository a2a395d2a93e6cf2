import { VANISH, wordsIn, wordStyle } from './support/hidden.js'
import { useParser } from './support/parser.js'
import { paragraph, run } from './support/zipped.js'

const { textOf, htmlOf } = useParser()

const PROLOG = '<?xml version="1.0"?>\n<?mso-application progid="Word.Document"?>\n'
const STYLES = `<w:styles>${wordStyle('Off', VANISH, { type: 'character' })}</w:styles>`
const mixed = (text, more = '') =>
  `<w:p>${run(text)}${run('secret', VANISH)}${run('secret', '<w:rStyle w:val="Off"/>')}${more}</w:p>`

const annotation = (type, content) =>
  `<aml:annotation w:type="Word.${type}"><aml:content>${content}</aml:content></aml:annotation>`
const OF_2003 = `${PROLOG}<w:wordDocument xmlns:w="x">${STYLES}<w:body><wx:sect>
  <w:p><w:pPr><w:sectPr><w:hdr>${mixed('Head')}</w:hdr></w:sectPr></w:pPr></w:p>
  ${mixed(
    'Body',
    annotation('Insertion', run(' more')) +
      annotation('Deletion', run('secret')) +
      `<w:r><w:footnote>${mixed('Note')}</w:footnote></w:r>` +
      `<w:r><w:rPr>${VANISH}</w:rPr><w:footnote>${paragraph('secret')}</w:footnote></w:r>` +
      `<w:r>${annotation('Comment', mixed('Remark'))}</w:r>`,
  )}
  <w:sectPr><w:ftr>${mixed('Foot')}</w:ftr></w:sectPr></wx:sect></w:body></w:wordDocument>`

const flat = (parts) =>
  `${PROLOG}<pkg:package xmlns:pkg="http://schemas.microsoft.com/office/2006/xmlPackage">${Object.entries(
    parts,
  )
    .map(
      ([name, xml]) => `<pkg:part pkg:name="${name}"><pkg:xmlData>${xml}</pkg:xmlData></pkg:part>`,
    )
    .join('')}</pkg:package>`
const IN_A_ROW = flat({
  '/word/footnotes.xml': `<w:footnotes><w:footnote w:id="1">${paragraph('secret')}</w:footnote><w:footnote w:id="2">${mixed('Note')}</w:footnote></w:footnotes>`,
  '/word/document.xml': `<w:document><w:body>${mixed(
    'Body more',
    `<w:r><w:rPr>${VANISH}</w:rPr><w:footnoteReference w:id="1"/></w:r><w:r><pic:pic><a:blip r:embed="a"/></pic:pic></w:r>`,
  )}</w:body></w:document>`,
  '/word/comments.xml': `<w:comments><w:comment>${mixed('Remark')}</w:comment></w:comments>`,
  '/word/header1.xml': `<w:hdr>${mixed('Head')}</w:hdr>`,
  '/word/footer1.xml': `<w:ftr>${mixed('Foot')}</w:ftr>`,
  '/word/styles.xml': STYLES,
})

test.each([
  ['Word 2003 XML', OF_2003],
  ['the same in UTF-16', Buffer.from(`\ufeff${OF_2003}`, 'utf16le')],
  ['a Word XML document', IN_A_ROW],
])('%s is read as a document, without its hidden text', async (_, bytes) => {
  expect(wordsIn(await textOf('xml', bytes))).toBe('Head Body more Note Remark Foot')
  expect(await htmlOf('xml', bytes)).not.toContain('secret')
})

test.each([flat({ '/ppt/slide.xml': '<sld/>' }), '<package name="a"><body>b</body></package>'])(
  'other XML is still read as its source (%#)',
  async (source) => expect(await textOf('xml', source)).toBe(source),
)
