import { type Canvas, createCanvas } from '@napi-rs/canvas'

import { watermarkText } from '../content/watermarkText.ts'
import { FONT_FAMILIES } from './fonts.ts'

/** Smaller pages get a margin, since the watermark would not fit on them. */
const MIN_SIDE = 400
const ANGLE = -Math.PI / 6

/** Breaks the text so that a whole copy of it fits on the page. */
function linesOf(text: string, fits: (line: string) => boolean): string[] {
  const lines = ['']
  for (const [segment] of text.matchAll(/\S{1,32} ?/gu)) {
    const longer = `${lines.at(-1)}${segment}`
    if (fits(longer)) lines[lines.length - 1] = longer
    else lines.push(segment)
  }
  return lines
}

export function burnWatermark(page: Canvas, watermark: string | undefined): Canvas {
  const text = watermarkText(watermark)
  if (!text) return page
  const [width, height] = [Math.max(page.width, MIN_SIDE), Math.max(page.height, MIN_SIDE)]
  const canvas = createCanvas(width, height)
  const context = canvas.getContext('2d')
  context.fillStyle = 'white'
  context.fillRect(0, 0, width, height)
  context.drawImage(page, (width - page.width) >> 1, (height - page.height) >> 1)

  const shortSide = Math.min(width, height)
  const size = Math.max(14, Math.round(shortSide / 45))
  context.font = `${size}px ${FONT_FAMILIES}`
  const widthOf = (line: string) => context.measureText(line).width
  const lines = linesOf(text, (line) => widthOf(line) < shortSide * 0.8)
  const stepX = Math.max(...lines.map(widthOf)) + size * 4
  const stepY = size * (7 + lines.length * 1.3)
  const reach = Math.hypot(width, height) / 2

  // A light edge round a dark fill shows on any background.
  context.fillStyle = 'rgba(70, 70, 70, 0.3)'
  context.strokeStyle = 'rgba(255, 255, 255, 0.35)'
  context.lineWidth = size / 10
  context.textAlign = 'center'
  context.translate(width / 2, height / 2)
  context.rotate(ANGLE)
  const [rows, columns] = [Math.ceil(reach / stepY), Math.ceil(reach / stepX)]
  for (let row = -rows; row <= rows; row++) {
    for (let column = -columns; column <= columns; column++) {
      const [x, y] = [(column + (row % 2) / 2) * stepX, row * stepY]
      const isFarOffPage =
        Math.abs(x * Math.cos(ANGLE) - y * Math.sin(ANGLE)) > width / 2 + stepX ||
        Math.abs(x * Math.sin(ANGLE) + y * Math.cos(ANGLE)) > height / 2 + stepX
      if (isFarOffPage) continue
      lines.forEach((line, position) => {
        context.strokeText(line, x, y + position * size * 1.3)
        context.fillText(line, x, y + position * size * 1.3)
      })
    }
  }
  return canvas
}
