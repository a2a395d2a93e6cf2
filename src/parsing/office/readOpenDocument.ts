import { CAPS } from '../caps.ts'
import { hiddenPage, holdsHidden, withoutHiddenParts } from '../content/hidden.ts'
import { toText } from '../content/toText.ts'
import { aside, type Content, element, type FlowingDocument, singlePage } from '../content/tree.ts'
import { type Remark, Workbook } from '../content/Workbook.ts'
import { damaged, locked } from '../refusal.ts'
import type { Archive } from './Archive.ts'
import { OpenDocumentStyles } from './OpenDocumentStyles.ts'
import { OpenDocumentText } from './OpenDocumentText.ts'
import {
  child,
  type Consumer,
  elementsOf,
  findAll,
  numberFrom,
  textOf,
  type XmlElement,
} from './xml.ts'

/** More copies of one row or cell add no words, and files pad sheets with a million of them. */
const MAX_REPEATS = 100

const plain = (content: Content[]) => toText(content, CAPS.textLength)

const remarkOf = (block: Content): Remark => ({
  text: plain([block]),
  isHidden: holdsHidden([block]),
})

/** Of a row or column, by itself, by a filter, or in a group that is closed. */
const isFoldedAway = ({ attributes: { visibility = 'visible' } }: XmlElement, group: XmlElement) =>
  visibility !== 'visible' || group.attributes.display === 'false'

function margins(
  masters: XmlElement[],
  side: 'header' | 'footer',
  text: OpenDocumentText,
): Content[] {
  return masters
    .flatMap(elementsOf)
    .filter(({ name, attributes }) => name.startsWith(side) && attributes.display !== 'false')
    .flatMap((node) => text.blocks(node))
}

export async function readSheets(
  styleSheet: XmlElement,
  parseContent: (consume: Consumer) => Promise<unknown>,
): Promise<FlowingDocument> {
  const text = new OpenDocumentText()
  const styles = new OpenDocumentStyles(styleSheet)
  const masters = findAll(styleSheet, 'master-page')
  const workbook = new Workbook()
  const comments: Remark[] = []
  let [row, columnCount] = [0, 0]

  const addColumns = (node: XmlElement, parent: XmlElement) => {
    const first = columnCount
    columnCount += numberFrom(node.attributes['number-columns-repeated']) ?? 1
    if (isFoldedAway(node, parent)) workbook.hideColumns(first, columnCount - 1)
  }
  const addRow = (node: XmlElement, parent: XmlElement) => {
    const rows = Math.min(numberFrom(node.attributes['number-rows-repeated']) ?? 1, MAX_REPEATS)
    for (let copy = 0; copy < rows && isFoldedAway(node, parent); copy++)
      workbook.hideRow(row + copy)
    let column = 0
    for (const cell of elementsOf(node)) {
      const columns = numberFrom(cell.attributes['number-columns-repeated']) ?? 1
      const value = plain(withoutHiddenParts(text.blocks(cell))) || (cell.attributes.value ?? '')
      for (let copy = 0; value && copy < rows * Math.min(columns, MAX_REPEATS); copy++) {
        workbook.setCell(row + (copy % rows), column + Math.floor(copy / rows), value)
      }
      for (const comment of text.comments.splice(0))
        comments.push({ text: plain([comment]), cell: { row, column } })
      column += columns
    }
    row += rows
  }
  const endSheet = (sheet: XmlElement) => {
    const name = styles.masterPageOf(sheet)
    const master = masters.filter(({ attributes }, position) =>
      name ? attributes.name === name : position === 0,
    )
    const blocks = [
      ...margins(master, 'header', text),
      ...margins(master, 'footer', text),
      ...findAll(sheet, 'shapes').flatMap((each) => text.blocks(each)),
      ...text.comments.splice(0),
    ]
    const remarks = [...blocks.map(remarkOf), ...comments.splice(0)]
    workbook.endSheet(sheet.attributes.name ?? '', remarks, styles.hidesSheet(sheet))
    columnCount = 0
  }
  await parseContent((node, parent) => {
    if (node.name === 'automatic-styles') styles.add(node)
    if (node.name === 'table-column') addColumns(node, parent)
    if (node.name === 'table-row' && !workbook.isFull) addRow(node, parent)
    if (node.name === 'table') endSheet(node)
    return node.name === 'table-row' || node.name === 'table'
  })
  return workbook.toDocument()
}

function readSlides(
  body: XmlElement,
  text: OpenDocumentText,
  styles: OpenDocumentStyles,
): FlowingDocument {
  const footers = [...findAll(body, 'header-decl'), ...findAll(body, 'footer-decl')]
  const pages = findAll(body, 'page').map((page) => {
    const used = [page.attributes['use-header-name'], page.attributes['use-footer-name']]
    const lines = footers.filter(({ attributes }) => used.includes(attributes.name))
    const slide = [
      element('div', [...text.blocks(page), ...lines.map((line) => element('p', [textOf(line)]))]),
      ...aside('Notes', text.speakerNotes.splice(0)),
      ...aside('Comments', text.comments.splice(0)),
    ]
    return styles.hidesSlide(page) ? hiddenPage('slide', slide) : slide
  })
  return { kind: 'flowing', layout: 'slide', pages: pages.length > 0 ? pages : [[]] }
}

export async function readOpenDocument(archive: Archive): Promise<FlowingDocument> {
  const manifest = await archive.xml('META-INF/manifest.xml')
  if (findAll(manifest, 'encryption-data').length > 0) throw locked()
  if (!archive.has('content.xml')) throw damaged()
  const styles = await archive.xml('styles.xml')
  const type = textOf(await archive.xml('mimetype'))
  if (type.includes('spreadsheet'))
    return readSheets(styles, (consume) => archive.xml('content.xml', consume))
  const content = child(await archive.xml('content.xml'), 'document-content')
  if (!content) throw damaged()
  return readTextOrSlides(styles, content)
}

export function readTextOrSlides(styles: XmlElement, content: XmlElement): FlowingDocument {
  const text = new OpenDocumentText()
  for (const root of [styles, content]) {
    for (const style of [...findAll(root, 'style'), ...findAll(root, 'list-style')])
      text.addStyle(style)
  }
  const body = child(content, 'body')
  if (!body) throw damaged()
  const bodyStyles = new OpenDocumentStyles(styles, content)
  bodyStyles.pruneText(body)
  if (child(body, 'presentation') ?? child(body, 'drawing'))
    return readSlides(body, text, bodyStyles)
  // Each of the two parts has automatic styles of its own, whose names may be the same.
  const masters = findAll(styles, 'master-page')
  const masterStyles = new OpenDocumentStyles(styles)
  for (const master of masters) masterStyles.pruneText(master)
  return singlePage([
    ...aside('Header', margins(masters, 'header', text)),
    ...text.blocks(body),
    ...aside('Footnotes', text.footnotes),
    ...aside('Comments', text.comments),
    ...aside('Footer', margins(masters, 'footer', text)),
  ])
}
