import { HIGHLIGHT_STYLE } from '../matches.ts'
import type { DrawnPage } from './types.ts'

const WIDEST_TEXT = 860
const PAGE_MARGINS = 64

/** A narrow screen gets shorter lines, not smaller letters. */
export const textWidth = () => Math.min(WIDEST_TEXT, innerWidth - PAGE_MARGINS)

export function loadFrame(frame: HTMLIFrameElement, into: HTMLElement): Promise<void> {
  return new Promise((resolve) => {
    frame.addEventListener('load', () => resolve(), { once: true })
    into.append(frame)
  })
}

/** No script runs in it. It shares the origin so that it can be measured, searched and printed. */
export function sandboxedFrame(html: string, title: string, permission: string) {
  const frame = Object.assign(document.createElement('iframe'), { title })
  frame.setAttribute('sandbox', `allow-same-origin ${permission}`)
  frame.srcdoc = html
  return frame
}

/** The frame is as large as its content, so that the viewer does all the scrolling. */
export async function drawHtml(html: string, title: string, into: HTMLElement): Promise<DrawnPage> {
  const frame = sandboxedFrame(html, title, 'allow-popups allow-popups-to-escape-sandbox')
  const size = { width: textWidth(), height: 240 }
  const resize = () =>
    Object.assign(frame.style, { width: `${size.width}px`, height: `${size.height}px` })
  resize()
  await loadFrame(frame, into)
  const page = frame.contentDocument
  if (!page) return { size }

  const style = page.head.appendChild(page.createElement('style'))
  style.textContent = `html{overflow:hidden}${HIGHLIGHT_STYLE}`
  for (const link of page.links) Object.assign(link, { target: '_blank', rel: 'noreferrer' })
  for (const box of page.querySelectorAll('input'))
    box.ariaLabel = box.parentElement?.textContent ?? ''
  size.width = Math.max(size.width, page.documentElement.scrollWidth)
  resize()
  size.height = Math.max(size.height, page.documentElement.scrollHeight)
  resize()
  return { size, textRoot: page.querySelector('main') ?? page.body }
}
