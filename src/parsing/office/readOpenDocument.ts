import { CAPS } from '../caps.ts'
import { toText } from '../content/toText.ts'
import { aside, type Content, element, type FlowingDocument, singlePage } from '../content/tree.ts'
import { Workbook } from '../content/Workbook.ts'
import { damaged, locked } from '../refusal.ts'
import type { Archive } from './Archive.ts'
import { OpenDocumentText } from './OpenDocumentText.ts'
import { child, elementsOf, findAll, numberFrom, textOf, type XmlElement } from './xml.ts'

/** More copies of one row or cell add no words, and files pad sheets with a million of them. */
const MAX_REPEATS = 100

const plain = (content: Content[]) => toText(content, CAPS.textLength)

function margins(styles: XmlElement, side: 'header' | 'footer', text: OpenDocumentText): Content[] {
  return findAll(styles, 'master-page')
    .flatMap(elementsOf)
    .filter(({ name, attributes }) => name.startsWith(side) && attributes.display !== 'false')
    .flatMap((node) => text.blocks(node))
}

async function readSheets(archive: Archive, styles: XmlElement): Promise<FlowingDocument> {
  const text = new OpenDocumentText()
  const workbook = new Workbook()
  const headers = [...margins(styles, 'header', text), ...margins(styles, 'footer', text)]
  let row = 0

  const addRow = (node: XmlElement) => {
    const rows = Math.min(numberFrom(node.attributes['number-rows-repeated']) ?? 1, MAX_REPEATS)
    let column = 0
    for (const cell of elementsOf(node)) {
      const columns = numberFrom(cell.attributes['number-columns-repeated']) ?? 1
      const value = plain(text.blocks(cell)) || (cell.attributes.value ?? '')
      for (let copy = 0; value && copy < rows * Math.min(columns, MAX_REPEATS); copy++) {
        workbook.setCell(row + (copy % rows), column + Math.floor(copy / rows), value)
      }
      column += columns
    }
    row += rows
  }
  await archive.xml('content.xml', (node) => {
    if (node.name === 'table-row' && !workbook.isFull) addRow(node)
    if (node.name === 'table') {
      const shapes = findAll(node, 'shapes').flatMap((each) => text.blocks(each))
      const remarks = [...headers.splice(0), ...shapes, ...text.comments.splice(0)]
      workbook.endSheet(node.attributes.name ?? '', [plain(remarks)])
    }
    return node.name === 'table-row' || node.name === 'table'
  })
  return workbook.toDocument()
}

function readSlides(body: XmlElement, text: OpenDocumentText): FlowingDocument {
  const footers = [...findAll(body, 'header-decl'), ...findAll(body, 'footer-decl')]
  const pages = findAll(body, 'page').map((page) => {
    const used = [page.attributes['use-header-name'], page.attributes['use-footer-name']]
    const lines = footers.filter(({ attributes }) => used.includes(attributes.name))
    return [
      element('div', [...text.blocks(page), ...lines.map((line) => element('p', [textOf(line)]))]),
      ...aside('Notes', text.speakerNotes.splice(0)),
      ...aside('Comments', text.comments.splice(0)),
    ]
  })
  return { kind: 'flowing', layout: 'slide', pages: pages.length > 0 ? pages : [[]] }
}

export async function readOpenDocument(archive: Archive): Promise<FlowingDocument> {
  const manifest = await archive.xml('META-INF/manifest.xml')
  if (findAll(manifest, 'encryption-data').length > 0) throw locked()
  if (!archive.has('content.xml')) throw damaged()
  const styles = await archive.xml('styles.xml')
  const type = textOf(await archive.xml('mimetype'))
  if (type.includes('spreadsheet')) return readSheets(archive, styles)

  const content = await archive.xml('content.xml')
  const text = new OpenDocumentText()
  for (const root of [styles, content]) {
    for (const style of [...findAll(root, 'style'), ...findAll(root, 'list-style')])
      text.addStyle(style)
  }
  const body = child(content, 'document-content', 'body')
  if (!body) throw damaged()
  if (child(body, 'presentation') ?? child(body, 'drawing')) return readSlides(body, text)
  return singlePage([
    ...aside('Header', margins(styles, 'header', text)),
    ...text.blocks(body),
    ...aside('Footnotes', text.footnotes),
    ...aside('Comments', text.comments),
    ...aside('Footer', margins(styles, 'footer', text)),
  ])
}
