import type { PDFPageProxy } from 'pdfjs-dist'
import type { TextItem } from 'pdfjs-dist/types/src/display/api.js'

type Annotation = {
  contentsObj?: { str?: string }
  fieldType?: string
  fieldValue?: unknown
  subtype?: string
}

const COMBINING: Record<string, string> = {
  '¨': '\u0308',
  '´': '\u0301',
  ˆ: '\u0302',
  '˜': '\u0303',
  ˇ: '\u030c',
}

/** pdf.js marks gaps along a line, but not a jump back or aside, as between cells and boxes. */
function separator(previous: TextItem | undefined, next: TextItem): string {
  if (!previous || previous.hasEOL || previous.dir !== 'ltr' || next.dir !== 'ltr') return ''
  const [a = 1, b = 0, , , fromX = 0, fromY = 0] = previous.transform.map(Number)
  const [, , , , toX = 0, toY = 0] = next.transform.map(Number)
  const [x, y, size] = [toX - fromX, toY - fromY, Math.hypot(a, b)]
  const gap = (x * a + y * b) / size - previous.width
  const rise = (y * a - x * b) / size
  if (Math.abs(rise) > size * 0.8) return '\n'
  // The mark of a footnote is no part of the word beside it.
  if (
    Math.abs(rise) > size * 0.2 &&
    /^\d+\s*$/.test(rise > 0 ? next.str : previous.str) &&
    /\p{L}{3}/u.test(rise > 0 ? previous.str.slice(-3) : next.str.slice(0, 3))
  )
    return ' '
  return gap > size * 0.25 || gap < -size * 1.5 ? ' ' : ''
}

export async function printedText(page: PDFPageProxy): Promise<string> {
  let text = ''
  let previous: TextItem | undefined
  for (const item of (await page.getTextContent()).items) {
    if (!('str' in item)) continue
    text += (item.str.trim() && separator(previous, item)) + item.str + (item.hasEOL ? '\n' : '')
    previous = item.str.trim() ? item : undefined
  }
  // Older TeX prints an accent and then its letter.
  return text.replace(
    /([¨´ˆ˜ˇ])([aeiouyıncrz])/gi,
    (_, accent: string, letter: string) => `${letter.replace('ı', 'i')}${COMBINING[accent]}`,
  )
}

/** Comments, and what was typed into a form. */
export async function annotationText(page: PDFPageProxy): Promise<string> {
  const annotations = (await page.getAnnotations()) as Annotation[]
  return annotations
    .filter(
      ({ subtype, fieldType }) => subtype !== 'Popup' && subtype !== 'Link' && fieldType !== 'Btn',
    )
    .flatMap(({ contentsObj, fieldValue }) => [contentsObj?.str, fieldValue].flat())
    .filter((value) => typeof value === 'string' && value !== '')
    .join('\n')
}
