import { CAPS } from '../caps.ts'
import { headerText, type NumberStyles, numberText } from '../content/cellText.ts'
import { holdsHidden } from '../content/hidden.ts'
import { toText } from '../content/toText.ts'
import type { FlowingDocument } from '../content/tree.ts'
import { type Remark, Workbook } from '../content/Workbook.ts'
import { type Archive, partsOfKind } from './Archive.ts'
import { chartsAndDiagrams, drawingContent } from './drawing.ts'
import { child, elementsOf, findAll, isTrue, numberFrom, textOf, type XmlElement } from './xml.ts'

/** Leaves out phonetic guides, and restores the characters that XML cannot hold. */
const stringOf = (node: XmlElement | undefined): string =>
  elementsOf(node)
    .map((each) => textOf(each.name === 't' ? each : each.name === 'r' ? child(each, 't') : ''))
    .join('')
    .replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))

function columnOf(reference = ''): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0]
  if (!letters) return undefined
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0)
}

function cellText(cell: XmlElement, strings: string[], styles: NumberStyles): string {
  const { t: type = 'n', s: style } = cell.attributes
  if (type === 'inlineStr') return stringOf(child(cell, 'is'))
  const value = textOf(child(cell, 'v'))
  if (value === '') return ''
  if (type === 's') return strings[Number(value)] ?? ''
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE'
  const isNumber = type === 'n' && Number.isFinite(Number(value))
  return isNumber ? numberText(Number(value), numberFrom(style) ?? 0, styles) : value
}

function numberStyles(styleSheet: XmlElement | undefined, book: XmlElement): NumberStyles {
  const attributesIn = (list: string) =>
    elementsOf(child(styleSheet, list)).map(({ attributes }) => attributes)
  return {
    formatIds: attributesIn('cellXfs').map(({ numFmtId }) => numberFrom(numFmtId) ?? 0),
    customFormats: new Map(
      attributesIn('numFmts').map(({ numFmtId, formatCode = '' }) => [
        Number(numFmtId),
        formatCode,
      ]),
    ),
    startsIn1904: isTrue(child(book, 'workbook', 'workbookPr')?.attributes.date1904),
  }
}

async function commentsAndDrawings(archive: Archive, sheetPart: string): Promise<Remark[]> {
  const related = await archive.relationships(sheetPart)
  // Threaded comments are repeated in this older part.
  const comments = await archive.xml(partsOfKind(related, 'comments')[0])
  const remarks = findAll(comments, 'comment').map((comment): Remark => {
    const { ref = '' } = comment.attributes
    const cell = { row: Number(/\d+/.exec(ref)?.[0]), column: columnOf(ref) ?? 0 }
    return { text: stringOf(child(comment, 'text')), cell }
  })
  for (const part of partsOfKind(related, 'drawing')) {
    const drawing = await archive.xml(part)
    const charts = await chartsAndDiagrams(archive, await archive.relationships(part), drawing)
    for (const block of [...drawingContent(drawing), ...charts])
      remarks.push({ text: toText([block], CAPS.textLength), isHidden: holdsHidden([block]) })
  }
  return remarks
}

/** Of a row or column, which can also be hidden by giving it no room. */
const isHidden = ({ attributes: { hidden, ht, width } }: XmlElement) =>
  isTrue(hidden) || Number.parseFloat(ht ?? width ?? '') === 0

export async function readXlsx(archive: Archive, mainPart: string): Promise<FlowingDocument> {
  const related = await archive.relationships(mainPart)
  const book = await archive.xml(mainPart)
  const styleSheet = child(await archive.xml(partsOfKind(related, 'styles')[0]), 'styleSheet')
  const styles = numberStyles(styleSheet, book)
  const strings: string[] = []
  await archive.xml(partsOfKind(related, 'sharedStrings')[0], (node) => {
    if (node.name === 'si') strings.push(stringOf(node))
    return node.name === 'si'
  })

  const workbook = new Workbook()
  for (const { attributes } of findAll(book, 'sheet')) {
    const part = related.find(({ id }) => id === attributes[':id'])?.part
    if (!part) continue
    let row = 0
    const sheet = await archive.xml(part, (node) => {
      if (node.name !== 'row') return false
      row = numberFrom(node.attributes.r) ?? row + 1
      if (isHidden(node)) workbook.hideRow(row)
      let column = 0
      for (const cell of workbook.isFull ? [] : findAll(node, 'c')) {
        column = columnOf(cell.attributes.r) ?? column + 1
        workbook.setCell(row, column, cellText(cell, strings, styles))
      }
      return true
    })
    for (const { attributes: span } of findAll(sheet, 'col').filter(isHidden))
      workbook.hideColumns(numberFrom(span.min) ?? 0, numberFrom(span.max ?? span.min) ?? 0)
    const headers = findAll(sheet, 'headerFooter')
      .flatMap(elementsOf)
      .map((header) => ({ text: headerText(textOf(header)) }))
    const remarks = [...headers, ...(await commentsAndDrawings(archive, part))]
    workbook.endSheet(attributes.name ?? '', remarks, (attributes.state ?? 'visible') !== 'visible')
  }
  return workbook.toDocument()
}
