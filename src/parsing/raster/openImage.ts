import { createCanvas, ImageData, loadImage } from '@napi-rs/canvas'
import { Parser } from 'htmlparser2'
import sharp from 'sharp'

import { CAPS } from '../caps.ts'
import { Refusal, unsupported } from '../refusal.ts'
import { decodeText } from '../text/decodeText.ts'
import { FONT_FILES } from './fonts.ts'
import { type DrawnPage, inPixels, type RasterDocument, scaleFor } from './RasterDocument.ts'

const MAX_ENLARGEMENT = 3
const A4_POINTS = { short: 595, long: 842 }
const SVG_DENSITY = 72
const READ_TYPES = /^image\/(a?png|jpeg|gif|webp|tiff|avif|bmp|svg\+xml)$/

sharp.cache(false)
sharp.concurrency(1)

function checkSize(width: number, height: number): void {
  if (width * height <= CAPS.pixels) return
  throw new Refusal('failed', `The image has more than ${CAPS.pixels / 1e6} million pixels.`)
}

/** sharp reads no BMP. */
async function bmpAsPng(bytes: Buffer): Promise<Buffer> {
  const hasOldHeader = bytes.readUInt32LE(14) === 12
  if (hasOldHeader) checkSize(bytes.readUInt16LE(18), bytes.readUInt16LE(20))
  else checkSize(bytes.readUInt32LE(18), Math.abs(bytes.readInt32LE(22)))
  const image = await loadImage(bytes)
  const canvas = createCanvas(image.width, image.height)
  canvas.getContext('2d').drawImage(image, 0, 0)
  return canvas.encodeSync('png')
}

/** Drawing text with a font file is sharp's only way to make that font known to SVG. */
async function offerFontsToSvg(): Promise<void> {
  for (const fontfile of [FONT_FILES.regular, FONT_FILES.bold])
    await sharp({ text: { text: 'a', fontfile } }).toBuffer()
}

function svgText(bytes: Buffer): string {
  let text = ''
  let depth = 0
  const holdsText = (name: string) => /(^|:)(text|title|desc|foreignObject)$/.test(name)
  new Parser(
    {
      onopentag(name, { x, y, dy }) {
        if (holdsText(name)) depth++
        if (holdsText(name) || (x ?? y ?? dy) !== undefined || /^(p|div|br)$/.test(name))
          text += '\n'
      },
      onclosetag: (name) => void (holdsText(name) && depth--),
      ontext: (part) => void (depth > 0 && (text += part)),
    },
    { xmlMode: true },
  ).end(decodeText(bytes))
  return text
}

// sharp gets bytes and never a path, so an SVG has no folder from which to pull in other files.
const open = (bytes: Buffer, page: number, density?: number) =>
  sharp(bytes, {
    page: page - 1,
    density,
    limitInputPixels: false,
    failOn: 'error',
    autoOrient: true,
  })

async function draw(bytes: Buffer, page: number, pixels: number): Promise<DrawnPage> {
  const { format, autoOrient: size } = await open(bytes, page).metadata()
  const isVector = format === 'svg'
  if (!isVector) checkSize(size.width, size.height)
  const scale = Math.min(
    scaleFor(size.width, size.height, pixels),
    isVector ? 100 : MAX_ENLARGEMENT,
  )
  const [width, height] = [inPixels(size.width * scale), inPixels(size.height * scale)]
  const data = await open(bytes, page, isVector ? Math.max(1, SVG_DENSITY * scale) : undefined)
    .resize(width, height, { fit: 'fill' })
    .flatten({ background: 'white' })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw({ depth: 'uchar' })
    .toBuffer()
  const canvas = createCanvas(width, height)
  const samples = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length)
  canvas.getContext('2d').putImageData(new ImageData(samples, width, height), 0, 0)

  const toPaper = Math.min(
    A4_POINTS.short / Math.min(width, height),
    A4_POINTS.long / Math.max(width, height),
  )
  return { canvas, width: width * toPaper, height: height * toPaper }
}

export async function openImage(file: Buffer, type: string): Promise<RasterDocument> {
  const bytes = file.toString('latin1', 0, 2) === 'BM' ? await bmpAsPng(file) : file
  const {
    format,
    compression,
    pages = 1,
  } = await open(bytes, 1)
    .metadata()
    .catch((error: unknown) => {
      throw READ_TYPES.test(type) ? error : unsupported()
    })
  if (compression === 'hevc') throw unsupported()
  if (format === 'svg') await offerFontsToSvg()
  return {
    kind: 'raster',
    // The frames of an animation are not pages.
    pageCount: format === 'tiff' ? pages : 1,
    draw: (page, pixels) => draw(bytes, page, pixels),
    textLayer: () => {
      const text = format === 'svg' ? svgText(bytes) : ''
      return Promise.resolve({ text, needsOcr: text.trim() === '' })
    },
  }
}
