import { CAPS } from './caps.ts'
import { toHtml } from './content/toHtml.ts'
import { element, type FlowingDocument } from './content/tree.ts'
import { framedPage } from './content/wrapHtml.ts'
import { embedPictures } from './office/pictures.ts'
import { type OpenedDocument, withDocument } from './openDocument.ts'
import type { Inputs } from './process/protocol.ts'
import { Refusal } from './refusal.ts'
import type { Rendition } from './types.ts'

const pageImages = () => import('./raster/pageImages.ts')

const countPages = (document: OpenedDocument) =>
  document.kind === 'raster' ? document.pageCount : document.pages.length

const isPage = (page: number, pages: number) => Number.isInteger(page) && page >= 1 && page <= pages

/** One page, or all of them. */
async function asHtml(
  { pages, layout, note }: FlowingDocument,
  { source, page, watermark }: Inputs['preview'],
): Promise<Rendition> {
  const shown = page === undefined ? pages : pages.slice(page - 1, page)
  await embedPictures(shown.flat(), source.path)
  const body = toHtml(
    shown.map((content) => element('section', content)),
    note,
  )
  const bytes = Buffer.from(framedPage(body, layout, watermark))
  return { status: 'ok', type: 'text/html; charset=utf-8', bytes, pages: pages.length }
}

export const thumbnail = ({
  source,
  page = 1,
  watermark,
  showsHidden,
}: Inputs['thumbnail']): Promise<Rendition> =>
  withDocument<Rendition>({ source, showsHidden }, async (document) => {
    const pages = countPages(document)
    if (!isPage(page, pages)) return { status: 'no-such-page', pages }
    const bytes = await (await pageImages()).thumbnailImage(document, page, watermark)
    return { status: 'ok', type: 'image/webp', bytes, pages }
  })

export const preview = ({
  source,
  page = 1,
  watermark,
  showsHidden,
}: Inputs['preview']): Promise<Rendition> =>
  withDocument<Rendition>({ source, showsHidden }, async (document) => {
    const pages = countPages(document)
    if (!isPage(page, pages)) return { status: 'no-such-page', pages }
    if (document.kind === 'flowing') return asHtml(document, { source, page, watermark })
    const { jpeg } = await (await pageImages()).pageImage(document, page, watermark)
    return { status: 'ok', type: 'image/jpeg', bytes: jpeg, pages }
  })

export const printable = ({
  source,
  page,
  watermark,
  showsHidden,
}: Inputs['printable']): Promise<Rendition> =>
  withDocument<Rendition>({ source, showsHidden }, async (document) => {
    const pages = countPages(document)
    if (!isPage(page ?? 1, pages)) return { status: 'no-such-page', pages }
    if (document.kind === 'flowing') return asHtml(document, { source, page, watermark })
    if (page === undefined && pages > CAPS.printedPages) {
      throw new Refusal(
        'failed',
        `The file has more than ${CAPS.printedPages} pages, so it must be printed a page at a time.`,
      )
    }
    const numbers =
      page === undefined ? Array.from({ length: pages }, (_, position) => position + 1) : [page]
    const bytes = await (await pageImages()).pdfOfImages(document, numbers, watermark)
    return { status: 'ok', type: 'application/pdf', bytes, pages }
  })
