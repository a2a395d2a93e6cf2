// What Excel's file formats have in common.
import { format, isDateFormat } from 'numfmt'

const DAYS_FROM_1900_TO_1904 = 1462
const ISO_DATE = 'yyyy-mm-dd'

/** Formats that files name only by number. Dates among them follow the locale, so ISO stands in. */
// prettier-ignore
const BUILT_IN_FORMATS: Record<number, string> = {
  1: '0', 2: '0.00', 3: '#,##0', 4: '#,##0.00', 9: '0%', 10: '0.00%', 11: '0.00E+00',
  12: '# ?/?', 13: '# ??/??', 14: ISO_DATE, 15: 'd-mmm-yy', 16: 'd-mmm', 17: 'mmm-yy',
  18: 'h:mm AM/PM', 19: 'h:mm:ss AM/PM', 20: 'h:mm', 21: 'h:mm:ss', 22: `${ISO_DATE} h:mm`,
  27: ISO_DATE, 30: ISO_DATE, 31: ISO_DATE, 36: ISO_DATE, 57: ISO_DATE, 58: ISO_DATE,
  37: '#,##0;(#,##0)', 38: '#,##0;(#,##0)', 39: '#,##0.00;(#,##0.00)', 40: '#,##0.00;(#,##0.00)',
  45: 'mm:ss', 46: '[h]:mm:ss', 47: 'mm:ss.0',
}

export type NumberStyles = {
  /** The format's id, for each cell style. */
  formatIds: number[]
  customFormats: Map<number, string>
  startsIn1904: boolean
}

export function numberText(value: number, style: number, styles: NumberStyles): string {
  const id = styles.formatIds[style] ?? 0
  const pattern = styles.customFormats.get(id) ?? BUILT_IN_FORMATS[id]
  return formattedNumber(value, pattern, styles.startsIn1904)
}

export function formattedNumber(value: number, pattern?: string, startsIn1904 = false): string {
  // Excel's own General format would turn a long account number into an exponent.
  const plain = String(Number(value.toPrecision(15)))
  if (!pattern || /^(general|@)$/i.test(pattern)) return plain
  try {
    const shift = startsIn1904 && isDateFormat(pattern) ? DAYS_FROM_1900_TO_1904 : 0
    return format(pattern, value + shift, { nbsp: false }).trim()
  } catch {
    return plain
  }
}

/** Drops the codes for fonts, colours, alignment and page numbers. */
export const headerText = (coded: string): string =>
  coded
    .replace(/&(?:"[^"]*"|K[\dA-F+-]{6}|\d+|.)/gi, (code) => {
      if (code === '&&') return '&'
      return /^&[LCRPNDTFAZ]$/.test(code) ? ' ' : ''
    })
    .trim()
