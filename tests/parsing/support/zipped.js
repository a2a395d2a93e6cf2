// Small Office and OpenDocument files, as maps from a part's name to its content.
import { zipSync } from 'fflate'

export const zip = (parts) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(parts).map(([name, content]) => [name, Buffer.from(content)]),
      ),
      { level: 1 },
    ),
  )

export const relationships = (targets) =>
  `<Relationships>${Object.entries(targets)
    .map(
      ([id, target]) =>
        `<Relationship Id="${id}" Type="urn:test/${id.replace(/\d$/, '')}" Target="${target}"/>`,
    )
    .join('')}</Relationships>`

export const run = (text, properties = '') =>
  `<w:r><w:rPr>${properties}</w:rPr><w:t>${text}</w:t></w:r>`
export const paragraph = (text, properties = '') =>
  `<w:p><w:pPr>${properties}</w:pPr>${run(text)}</w:p>`
const item = (text, level) =>
  paragraph(text, `<w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="1"/></w:numPr>`)
const box = `<w:txbxContent>${paragraph('Boxed')}</w:txbxContent>`

const WORD_BODY = `${paragraph('Report', '<w:pStyle w:val="Titre1"/>')}
  <w:p>${run('Un')}${run('break', '<w:b/>')}
    <w:r><mc:AlternateContent><mc:Choice>${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback></mc:AlternateContent></w:r>
    ${run('able')}<w:r><w:footnoteReference w:id="7"/><w:instrText>HYPERLINK</w:instrText></w:r>
    <w:del>${run('Deleted')}</w:del></w:p>
  ${item('One', 0)}${item('Inner', 1)}${paragraph('这是文档解析测试')}${item('Two', 0)}
  <w:tbl><w:tr><w:tc>${paragraph('Left')}</w:tc><w:tc>${paragraph('Right')}</w:tc></w:tr></w:tbl>`

export const docx = (body = WORD_BODY) => ({
  '_rels/.rels': relationships({ officeDocument: 'word/document.xml' }),
  'word/_rels/document.xml.rels': relationships({
    styles: 'styles.xml',
    numbering: 'numbering.xml',
    footnotes: 'footnotes.xml',
    comments: 'comments.xml',
    header: '/word/header1.xml',
    footer: 'footer1.xml',
    image: 'media/a.png',
  }),
  'word/document.xml': `<w:document><w:body>${body}</w:body></w:document>`,
  'word/styles.xml':
    '<w:styles><w:style w:styleId="Titre1"><w:name w:val="heading 1"/></w:style></w:styles>',
  'word/numbering.xml': `<w:numbering><w:abstractNum w:abstractNumId="0"><w:lvl><w:numFmt w:val="decimal"/></w:lvl></w:abstractNum>
    <w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num></w:numbering>`,
  'word/footnotes.xml': `<w:footnotes><w:footnote w:id="7">${paragraph('Footnote')}</w:footnote></w:footnotes>`,
  'word/comments.xml': `<w:comments><w:comment>${paragraph('Comment')}</w:comment></w:comments>`,
  'word/header1.xml': `<w:hdr>${paragraph('Head')}</w:hdr>`,
  'word/footer1.xml': `<w:ftr>${paragraph('Foot')}</w:ftr>`,
})

const SHEET_ROWS = `<row><c r="A1" t="s"><v>0</v></c><c r="B1" s="1"><v>45351</v></c><c r="C1" s="2"><v>1234.5</v></c></row>
  <row><c r="B2"><v>123456789012</v></c><c t="inlineStr"><is><t>Inline_x000D_text</t></is></c></row>`

export const xlsx = (
  rows = SHEET_ROWS,
  shared = '<r><t>東</t></r><r><t>京</t></r><rPh><t>とうきょう</t></rPh>',
) => ({
  '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
  'xl/_rels/workbook.xml.rels': relationships({
    worksheet1: 'a.xml',
    worksheet2: 'b.xml',
    styles: 'styles.xml',
    sharedStrings: 'strings.xml',
  }),
  'xl/workbook.xml':
    '<workbook><sheets><sheet name="Sales" r:id="worksheet1"/><sheet name="Costs" r:id="worksheet2"/></sheets></workbook>',
  'xl/strings.xml': `<sst><si>${shared}</si></sst>`,
  'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.00&quot; kg&quot;"/></numFmts>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
  'xl/a.xml': `<worksheet><sheetData>${rows}</sheetData><headerFooter><oddHeader>&amp;L&amp;"Arial,Bold"Head&amp;RSide</oddHeader></headerFooter></worksheet>`,
  'xl/_rels/a.xml.rels': relationships({ comments: 'comments.xml' }),
  'xl/comments.xml': '<comments><comment><text><t>Comment</t></text></comment></comments>',
  'xl/b.xml': '<x:worksheet><x:row><x:c t="b"><x:v>1</x:v></x:c></x:row></x:worksheet>',
})

export const shape = (role, text) =>
  `<p:sp><p:nvSpPr><p:nvPr><p:ph type="${role}"/></p:nvPr></p:nvSpPr><p:txBody><a:p><a:r><a:t>${text}</a:t></a:r></a:p></p:txBody></p:sp>`

export const pptx = () => ({
  '_rels/.rels': relationships({ officeDocument: 'ppt/presentation.xml' }),
  'ppt/_rels/presentation.xml.rels': relationships({
    slide1: 'slides/1.xml',
    slide2: 'slides/2.xml',
  }),
  'ppt/presentation.xml':
    '<p:presentation><p:sldId id="256" r:id="slide2"/><p:sldId id="257" r:id="slide1"/></p:presentation>',
  'ppt/slides/1.xml': `<p:sld>${shape('title', 'Closing')}</p:sld>`,
  'ppt/slides/2.xml': `<p:sld>${shape('title', 'Opening')}${shape('body', 'Point')}</p:sld>`,
  'ppt/slides/_rels/2.xml.rels': relationships({
    notesSlide: '../notes.xml',
    comments: '../comments.xml',
  }),
  'ppt/notes.xml': `<p:notes>${shape('body', 'Note')}${shape('sldNum', '1')}</p:notes>`,
  'ppt/comments.xml': '<p:cmLst><p:cm><p:text>Comment</p:text></p:cm></p:cmLst>',
})

export const line = (text) => `<text:p>${text}</text:p>`

const openDocument = (kind, body) => ({
  mimetype: `application/vnd.oasis.opendocument.${kind}`,
  'styles.xml': `<office:document-styles>
    <style:style style:name="B"><style:text-properties fo:font-weight="bold"/></style:style>
    <style:master-page><style:header>${line('Head')}</style:header></style:master-page></office:document-styles>`,
  'content.xml': `<office:document-content><office:body><office:${kind}>${body}</office:${kind}></office:body></office:document-content>`,
})

export const odt = () =>
  openDocument(
    'text',
    `<text:tracked-changes>${line('Deleted')}</text:tracked-changes><text:h text:outline-level="2">Report</text:h>
    <text:p>Un<text:span text:style-name="B">break</text:span>able<text:note><text:note-citation>1</text:note-citation><text:note-body>${line('Footnote')}</text:note-body></text:note><text:s/>word<office:annotation><dc:creator>Ann</dc:creator>${line('Comment')}</office:annotation><draw:frame><draw:text-box>${line('Boxed')}</draw:text-box></draw:frame></text:p>
    <text:list><text:list-item>${line('One')}</text:list-item></text:list>`,
  )

export const ods = () =>
  openDocument(
    'spreadsheet',
    `<table:table table:name="Sales"><table:table-row>
      <table:table-cell table:number-columns-repeated="2">${line('Twice')}</table:table-cell></table:table-row>
    <table:table-row table:number-rows-repeated="1048575"><table:table-cell table:number-columns-repeated="16384"/></table:table-row></table:table>`,
  )

export const odp = () =>
  openDocument(
    'presentation',
    `<draw:page><draw:frame presentation:class="title">${line('Opening')}</draw:frame>
    <presentation:notes>${line('Note')}</presentation:notes></draw:page><draw:page>${line('Closing')}</draw:page>`,
  )
