import { type Canvas, createCanvas } from '@napi-rs/canvas'
import type { PDFPageProxy } from 'pdfjs-dist'
import { getDocument, OPS, VerbosityLevel } from 'pdfjs-dist/legacy/build/pdf.mjs'

import { locked } from '../refusal.ts'
import { FONT_FAMILIES } from './fonts.ts'
import { packageFile } from './packageFile.ts'
import { annotationText, printedText } from './pdfText.ts'
import {
  type DrawnPage,
  inPixels,
  type RasterDocument,
  scaleFor,
  type TextLayer,
} from './RasterDocument.ts'

/** A scan may carry this much real text, as a stamp or a page number. */
const STAMP_LENGTH = 300
/** A page at 72 dots an inch. Less than that is a logo. */
const SCAN_PIXELS = 480_000
const PICTURES = new Set([
  OPS.paintImageXObject,
  OPS.paintInlineImageXObject,
  OPS.paintImageMaskXObject,
])

const dataFolder = (name: string) => `${packageFile('pdfjs-dist', name)}/`

/** For a font that is neither embedded nor standard, pdf.js asks the canvas by a generic name. */
function useShippedFonts(canvas: Canvas): void {
  const context = canvas.getContext('2d')
  const native = Reflect.getPrototypeOf(context) ?? {}
  Object.defineProperty(context, 'font', {
    get: (): unknown => Reflect.get(native, 'font', context),
    set: (font: string) =>
      Reflect.set(native, 'font', font.replace(/px .*/, `px ${FONT_FAMILIES}`), context),
  })
}

async function draw(page: PDFPageProxy, pixels: number): Promise<DrawnPage> {
  const { width, height } = page.getViewport({ scale: 1 })
  const viewport = page.getViewport({ scale: scaleFor(width, height, pixels) })
  const canvas = createCanvas(inPixels(viewport.width), inPixels(viewport.height))
  useShippedFonts(canvas)
  // pdf.js is typed for the browser's canvas, and made to work with this one.
  await page.render({ canvas: canvas as unknown as HTMLCanvasElement, viewport }).promise
  return { canvas, width, height }
}

type Size = { width?: number; height?: number }

async function picturePixels(page: PDFPageProxy): Promise<number> {
  const { fnArray, argsArray } = await page.getOperatorList()
  return fnArray.reduce((sum, operator, position) => {
    if (!PICTURES.has(operator)) return sum
    // The operands are either a name and a size, or an object that has the size.
    const [image, width = image.width, height = image.height] = argsArray[position] as [
      Size,
      number?,
      number?,
    ]
    return sum + (width ?? 0) * (height ?? 0)
  }, 0)
}

async function textLayer(page: PDFPageProxy): Promise<TextLayer> {
  const printed = await printedText(page)
  const text = `${printed}\n${await annotationText(page)}`
  // A font without a character map yields no letters, however much it prints.
  const legibleLength = printed.match(/[\p{L}\p{N}]/gu)?.length ?? 0
  const illegibleLength = printed.match(/[^\P{Cc}\s]|[\p{Co}\ufffd]/gu)?.length ?? 0
  if (legibleLength === 0 || illegibleLength > legibleLength / 2) return { text, needsOcr: true }
  if (legibleLength > STAMP_LENGTH) return { text, needsOcr: false }
  return { text, needsOcr: (await picturePixels(page)) >= SCAN_PIXELS }
}

export async function openPdf(bytes: Buffer): Promise<RasterDocument> {
  const loading = getDocument({
    data: new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length),
    cMapUrl: dataFolder('cmaps'),
    iccUrl: dataFolder('iccs'),
    standardFontDataUrl: dataFolder('standard_fonts'),
    wasmUrl: dataFolder('wasm'),
    isEvalSupported: false,
    useSystemFonts: false,
    verbosity: VerbosityLevel.ERRORS,
  })
  const pdf = await loading.promise.catch(async (error: unknown) => {
    await loading.destroy()
    throw error instanceof Error && error.name === 'PasswordException' ? locked() : error
  })
  const withPage = async <T>(number: number, use: (page: PDFPageProxy) => Promise<T>) => {
    const page = await pdf.getPage(number)
    return use(page).finally(() => page.cleanup())
  }
  return {
    kind: 'raster',
    pageCount: pdf.numPages,
    draw: (number, pixels) => withPage(number, (page) => draw(page, pixels)),
    textLayer: (number) => withPage(number, textLayer),
    close: () => loading.destroy(),
  }
}
