// Import this lazily: pdf.js is large, and needs a browser.
import type { PDFPageProxy } from 'pdfjs-dist'
import {
  getDocument,
  GlobalWorkerOptions,
  TextLayer,
  VerbosityLevel,
} from 'pdfjs-dist/legacy/build/pdf.mjs'

import { dataFactory, WORKER } from './pdfAssets.ts'
import type { DrawnPage, Pages, Size } from './types.ts'

const PIXELS_PER_POINT = 96 / 72
/** Safari leaves a larger canvas blank. */
const MOST_PIXELS = 16_000_000
const THUMBNAIL_WIDTH = 220

function sizeOf(page: PDFPageProxy): Size {
  const { width, height } = page.getViewport({ scale: PIXELS_PER_POINT })
  return { width, height }
}

async function paint(page: PDFPageProxy, wantedScale: number) {
  const { width, height } = sizeOf(page)
  const scale = Math.min(wantedScale, Math.sqrt(MOST_PIXELS / (width * height)))
  const viewport = page.getViewport({ scale: scale * PIXELS_PER_POINT })
  const canvas = document.createElement('canvas')
  canvas.width = Math.ceil(viewport.width)
  canvas.height = Math.ceil(viewport.height)
  await page.render({ canvas, viewport }).promise
  return canvas
}

async function draw(page: PDFPageProxy, into: HTMLElement): Promise<DrawnPage> {
  const viewport = page.getViewport({ scale: PIXELS_PER_POINT })
  const container = into.appendChild(document.createElement('div'))
  container.className = 'chancery-viewer__text'
  container.style.setProperty('--total-scale-factor', String(PIXELS_PER_POINT * page.userUnit))
  await new TextLayer({ textContentSource: page.streamTextContent(), container, viewport }).render()
  return {
    size: sizeOf(page),
    textRoot: container,
    async sharpen(scale, signal) {
      // Decoded scans are large, and would otherwise stay in memory for every page passed.
      const canvas = await paint(page, scale * devicePixelRatio).finally(() => page.cleanup())
      if (signal.aborted) return
      into.querySelector('canvas')?.remove()
      into.prepend(canvas)
    },
  }
}

/** `onUnsupported` says that a page cannot be drawn faithfully here. */
export async function openPdf(
  file: Blob,
  signal: AbortSignal,
  onUnsupported: () => void,
): Promise<Pages> {
  const data = await file.arrayBuffer()
  signal.throwIfAborted()
  GlobalWorkerOptions.workerSrc = WORKER.href
  const loading = getDocument({
    data,
    BinaryDataFactory: dataFactory(onUnsupported),
    useWorkerFetch: false,
    isEvalSupported: false,
    verbosity: VerbosityLevel.ERRORS,
  })
  signal.addEventListener('abort', () => void loading.destroy())
  const pdf = await loading.promise

  return {
    count: pdf.numPages,
    usualSize: sizeOf(await pdf.getPage(1)),
    fit: 'width',
    draw: async (number, into) => draw(await pdf.getPage(number), into),
    async thumbnail(number) {
      const page = await pdf.getPage(number)
      const canvas = await paint(page, THUMBNAIL_WIDTH / sizeOf(page).width)
      page.cleanup()
      return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob ?? new Blob())))
    },
    async textOf(number) {
      const { items } = await (await pdf.getPage(number)).getTextContent()
      return items
        .map((item) => ('str' in item ? item.str + (item.hasEOL ? ' ' : '') : ''))
        .join('')
    },
  }
}
