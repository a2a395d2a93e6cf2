import { stringify } from 'csv-stringify/sync'

export const CSV_TYPE = 'text/csv; charset=utf-8'

/** Rows that Excel opens with accents intact, and in which no value runs as a formula. */
export function csvRows(rows: unknown[][], { isFirst }: { isFirst: boolean }): string {
  return stringify(rows, {
    bom: isFirst,
    escape_formulas: true,
    record_delimiter: 'windows',
    quoted_match: /[\n\r;]/,
  })
}
