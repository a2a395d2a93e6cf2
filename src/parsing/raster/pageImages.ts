import { createCanvas } from '@napi-rs/canvas'

import type { FlowingDocument } from '../content/tree.ts'
import { burnWatermark } from './burnWatermark.ts'
import { drawTextThumbnail } from './drawTextThumbnail.ts'
import { inPixels, type RasterDocument } from './RasterDocument.ts'

const THUMBNAIL_SIDE = 320
const THUMBNAIL_SOURCE_PIXELS = 300_000
/** An A4 page at about 160 dots an inch. */
const PAGE_PIXELS = 2_500_000
const JPEG_QUALITY = 72

export async function thumbnailImage(
  document: RasterDocument | FlowingDocument,
  number: number,
  watermark?: string,
): Promise<Buffer> {
  const drawn =
    document.kind === 'flowing'
      ? drawTextThumbnail(document, number)
      : (await document.draw(number, THUMBNAIL_SOURCE_PIXELS)).canvas
  const page = burnWatermark(drawn, watermark)
  const scale = Math.min(1, THUMBNAIL_SIDE / Math.max(page.width, page.height))
  const canvas = createCanvas(inPixels(page.width * scale), inPixels(page.height * scale))
  const context = canvas.getContext('2d')
  context.imageSmoothingQuality = 'high'
  context.drawImage(page, 0, 0, canvas.width, canvas.height)
  return canvas.encodeSync('webp', 80)
}

/** A JPEG, and its size on paper in points. */
export async function pageImage(document: RasterDocument, page: number, watermark?: string) {
  const { canvas, width, height } = await document.draw(page, PAGE_PIXELS)
  const marked = burnWatermark(canvas, watermark)
  const pointsPerPixel = Math.max(width, height) / Math.max(marked.width, marked.height)
  const jpeg = marked.encodeSync('jpeg', JPEG_QUALITY)
  return { jpeg, width: marked.width * pointsPerPixel, height: marked.height * pointsPerPixel }
}

export async function pdfOfImages(
  document: RasterDocument,
  pages: number[],
  watermark?: string,
): Promise<Buffer> {
  const { PDFDocument } = await import('pdf-lib')
  const pdf = await PDFDocument.create({ updateMetadata: false })
  for (const page of pages) {
    const { jpeg, width, height } = await pageImage(document, page, watermark)
    // A copy, since pdf-lib reads from the start of the underlying memory.
    const image = await pdf.embedJpg(new Uint8Array(jpeg))
    pdf.addPage([width, height]).drawImage(image, { width, height })
  }
  return Buffer.from(await pdf.save())
}
