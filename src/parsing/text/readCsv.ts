import { parse } from 'csv-parse/sync'

import { element, type FlowingDocument, singlePage } from '../content/tree.ts'
import { Workbook } from '../content/Workbook.ts'

const DELIMITERS = [',', ';', '\t', '|']
const EXCEL_HINT = /^sep=(.)\r?\n/i

/** The delimiter that splits the most lines into the same number of fields. */
function delimiterOf(text: string): string {
  const lines = text
    .slice(0, 65_536)
    .replace(/"[^"]*"/g, '')
    .split(/[\r\n]+/, 50)
  const agreement = (delimiter: string) => {
    const counts = lines.map((line) => line.split(delimiter).length).filter((count) => count > 1)
    const scores = counts.map(
      (count) => counts.filter((each) => each === count).length + count / 1e4,
    )
    return Math.max(0, ...scores)
  }
  return DELIMITERS.reduce((best, each) => (agreement(each) > agreement(best) ? each : best))
}

export function readCsv(text: string): FlowingDocument {
  const workbook = new Workbook()
  let row = 0
  try {
    parse(text.replace(EXCEL_HINT, ''), {
      delimiter: EXCEL_HINT.exec(text)?.[1] ?? delimiterOf(text),
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      on_record: (fields: string[]) => {
        fields.forEach((field, column) => workbook.setCell(row, column, field.trim()))
        row++
        return null
      },
    })
  } catch {
    // A quote that never closes spoils the table, but not the words.
    return singlePage([element('pre', [text])])
  }
  workbook.endSheet('')
  return workbook.toDocument()
}
