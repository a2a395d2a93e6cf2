import { createCanvas, GlobalFonts } from '@napi-rs/canvas'
import { PDFDocument, StandardFonts } from 'pdf-lib'

GlobalFonts.registerFromPath('node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf', 'Fixture')

/** A PNG of a line of text. */
export function scan(text) {
  const canvas = createCanvas(700, 160)
  const context = canvas.getContext('2d')
  context.fillStyle = 'white'
  context.fillRect(0, 0, 700, 160)
  context.fillStyle = 'black'
  context.font = '32px Fixture'
  context.fillText(text, 30, 90)
  return canvas.toBuffer('image/png')
}

/** Each page is its text, a PNG, or a function that fills it. */
export async function pdf(...pages) {
  const document = await PDFDocument.create()
  const font = await document.embedFont(StandardFonts.Helvetica)
  for (const content of pages) {
    const page = document.addPage([700, 160])
    if (typeof content === 'function') content(page, document)
    else if (typeof content === 'string')
      page.drawText(content, { font, size: 12, lineHeight: 14, x: 20, y: 130 })
    else page.drawImage(await document.embedPng(new Uint8Array(content)))
  }
  return Buffer.from(await document.save({ useObjectStreams: false }))
}

export const svg = (body, size = 'width="600" height="400"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${body}</svg>`
