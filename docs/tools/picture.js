import path from 'node:path'

import sharp from 'sharp'

import { answered } from '../../tests/browser/support/pages.js'

const IMAGES = path.resolve(import.meta.dirname, '../images')
const MARGIN = 8
const NO_TOASTS = '[data-sonner-toaster] { display: none !important }'

async function boxAround(parts) {
  const boxes = await Promise.all(parts.map((part) => part.boundingBox()))
  const x = Math.max(0, Math.min(...boxes.map((box) => box.x)) - MARGIN)
  const y = Math.max(0, Math.min(...boxes.map((box) => box.y)) - MARGIN)
  const right = Math.max(...boxes.map((box) => box.x + box.width)) + MARGIN
  const bottom = Math.max(...boxes.map((box) => box.y + box.height)) + MARGIN
  return { x, y, width: right - x, height: bottom - y }
}

/** A dialog fills the window, so this takes the box that holds the title of the one on top. */
export const pictureOfDialog = (page, name) =>
  picture(page, name, page.getByRole('dialog').last().getByRole('heading').first().locator('..'))

/** Saves the part of the window that holds these elements, or all of it if none is given. */
export async function picture(page, name, ...parts) {
  await page.mouse.move(0, 0)
  await page.evaluate('document.activeElement.blur()')
  await answered(page)
  const clip = parts.length > 0 ? await boxAround(parts) : undefined
  const shot = await page.screenshot({ clip, animations: 'disabled', style: NO_TOASTS })
  await sharp(shot)
    .png({ palette: true, colours: 128, dither: 0 })
    .toFile(path.join(IMAGES, `${name}.png`))
}
