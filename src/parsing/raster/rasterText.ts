import { CAPS } from '../caps.ts'
import type { OcrSettings } from '../process/protocol.ts'
import { Refusal } from '../refusal.ts'
import { joinLines } from './joinLines.ts'
import type { RasterDocument } from './RasterDocument.ts'

/** An A4 page at 250 dots an inch. */
const OCR_PIXELS = 6_000_000
/** The share of the time in which new pages are started, so that what was read is not lost. */
const WORKING_SHARE = 0.8

type Page = { number: number; text: string }

const withoutSpaces = (text: string) => text.replace(/\s/g, '')

async function addOcr(document: RasterDocument, page: Page, ocr: OcrSettings): Promise<void> {
  const { recognise } = await import('./ocr.ts')
  const { canvas } = await document.draw(page.number, OCR_PIXELS)
  const known = withoutSpaces(page.text)
  const lines = (await recognise(canvas, ocr)).split('\n')
  page.text += `\n${lines.filter((line) => !known.includes(withoutSpaces(line))).join('\n')}`
}

export async function rasterText(
  document: RasterDocument,
  ocr: OcrSettings,
  deadline: number,
): Promise<{ text: string; notes: string[] }> {
  const stopAt = Date.now() + (deadline - Date.now()) * WORKING_SHARE
  const pages: Page[] = []
  const scans: Page[] = []
  const errors: unknown[] = []
  const notes: string[] = []

  for (
    let number = 1, length = 0;
    number <= document.pageCount && length <= CAPS.textLength;
    number++
  ) {
    if (Date.now() > stopAt) {
      notes.push(`Time ran out after ${number - 1} of ${document.pageCount} pages.`)
      break
    }
    try {
      const { text, needsOcr } = await document.textLayer(number)
      const page = { number, text }
      pages.push(page)
      if (needsOcr) scans.push(page)
      length += text.length
    } catch (error) {
      errors.push(error)
    }
  }

  // Pages with the least text have the most to gain.
  scans.sort((a, b) => a.text.trim().length - b.text.trim().length)
  let tried = 0
  let slowestMs = 0
  for (const page of ocr.languages.length > 0 ? scans.slice(0, CAPS.ocrPages) : []) {
    const startedAt = Date.now()
    if (startedAt + slowestMs > stopAt) break
    await addOcr(document, page, ocr).catch((error: unknown) => errors.push(error))
    slowestMs = Math.max(slowestMs, Date.now() - startedAt)
    tried++
  }

  const text = pages.map((page) => page.text).join('\n\n')
  const refusal = errors.find((error) => error instanceof Refusal)
  if (errors.length > 0 && text.trim() === '') throw refusal ?? errors[0]
  if (errors.length > 0)
    notes.push(refusal?.message ?? `${errors.length} of the pages could not be read.`)
  if (tried < scans.length)
    notes.push(`OCR read ${tried} of the ${scans.length} pages that need it.`)
  return { text: joinLines(text), notes }
}
