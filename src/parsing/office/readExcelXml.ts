// Excel 2003 XML, which many programs also export under the name of an XLS file.
import { formattedNumber, headerText } from '../content/cellText.ts'
import type { FlowingDocument } from '../content/tree.ts'
import { type Remark, Workbook } from '../content/Workbook.ts'
import { decodeMarkup } from '../text/decodeText.ts'
import { child, findAll, isTrue, numberFrom, parseXml, textOf, type XmlElement } from './xml.ts'

const DAY_MS = 86_400_000

/** Formats that files give by name. Dates among them follow the locale, so ISO stands in. */
// prettier-ignore
const NAMED_FORMATS = new Map(Object.entries({
  'General Number': 'General', 'Yes/No': 'General', 'True/False': 'General', 'On/Off': 'General',
  Fixed: '0.00', Standard: '#,##0.00', Currency: '#,##0.00', 'Euro Currency': '"€"#,##0.00',
  Percent: '0.00%', Scientific: '0.00E+00', 'General Date': 'yyyy-mm-dd h:mm',
  'Long Date': 'yyyy-mm-dd', 'Medium Date': 'd-mmm-yy', 'Short Date': 'yyyy-mm-dd',
  'Long Time': 'h:mm:ss AM/PM', 'Medium Time': 'h:mm AM/PM', 'Short Time': 'h:mm',
}))

/** Excel's count of days, which has a 29 February 1900. */
function serialOf(date: string): number {
  const days = (Date.parse(`${date.replace(/Z$/, '')}Z`) - Date.UTC(1899, 11, 30)) / DAY_MS
  return days < 61 ? days - 1 : days
}

function cellText(data: XmlElement | undefined, format = 'General'): string {
  const text = textOf(data)
  const type = data?.attributes.Type
  if (text.trim() === '') return ''
  if (type === 'Boolean') return isTrue(text) ? 'TRUE' : 'FALSE'
  if (type === 'DateTime' && format === 'General') return text.replace(/(T00:00:00)?(\.0+)?$/, '')
  const value = type === 'DateTime' ? serialOf(text.trim()) : type === 'Number' ? Number(text) : NaN
  return Number.isFinite(value) ? formattedNumber(value, format) : text
}

/** Of a row or column, which can also be hidden by giving it no room. */
const isHidden = ({ attributes: { Hidden, Height, Width } }: XmlElement) =>
  isTrue(Hidden) || Number.parseFloat(Height ?? Width ?? '') === 0

/** The places that a row, column or cell takes. Without an index it follows the one before. */
function placesOf({ attributes }: XmlElement, previous: number): [first: number, last: number] {
  const first = numberFrom(attributes.Index) ?? previous + 1
  return [first, first + (numberFrom(attributes.Span ?? attributes.MergeAcross) ?? 0)]
}

export async function readExcelXml(bytes: Buffer): Promise<FlowingDocument> {
  const workbook = new Workbook()
  const formats = new Map<string | undefined, string | undefined>()
  const comments: Remark[] = []
  let [lastRow, lastColumn] = [0, 0]

  const addStyle = (style: XmlElement) => {
    const own = child(style, 'NumberFormat')?.attributes.Format
    const format = own ? (NAMED_FORMATS.get(own) ?? own) : formats.get(style.attributes.Parent)
    formats.set(style.attributes.ID ?? '', format)
  }
  const addColumns = (node: XmlElement) => {
    const [first, last] = placesOf(node, lastColumn)
    if (isHidden(node)) workbook.hideColumns(first, last)
    lastColumn = last
  }
  const addRow = (node: XmlElement) => {
    // The further rows of a span are empty.
    const [row, last] = placesOf(node, lastRow)
    if (isHidden(node)) workbook.hideRow(row)
    lastRow = last
    let lastCell = 0
    for (const cell of findAll(node, 'Cell')) {
      const [column, end] = placesOf(cell, lastCell)
      const format = formats.get(cell.attributes.StyleID ?? node.attributes.StyleID)
      workbook.setCell(row, column, cellText(child(cell, 'Data'), format))
      const comment = child(cell, 'Comment', 'Data')
      if (comment) comments.push({ text: textOf(comment), cell: { row, column } })
      lastCell = end
    }
  }
  const endSheet = (sheet: XmlElement) => {
    const margins = [...findAll(sheet, 'Header'), ...findAll(sheet, 'Footer')].map(
      ({ attributes }) => ({ text: headerText(attributes.Data ?? '') }),
    )
    const hides = findAll(sheet, 'Visible').some((state) => /hidden/i.test(textOf(state)))
    workbook.endSheet(sheet.attributes.Name ?? '', [...margins, ...comments.splice(0)], hides)
    lastRow = lastColumn = 0
  }

  await parseXml([decodeMarkup(bytes)], (node, parent) => {
    if (node.name === 'Style') addStyle(node)
    if (node.name === 'Worksheet') endSheet(node)
    if (parent.name !== 'Table') return node.name === 'Worksheet'
    if (node.name === 'Column') addColumns(node)
    if (node.name === 'Row' && !workbook.isFull) addRow(node)
    return true
  })
  return workbook.toDocument()
}
