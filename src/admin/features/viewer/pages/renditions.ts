import { type Fetched, fetchFile } from '../../../api/index.ts'
import type { Text } from '../../../ui/index.ts'
import { textIn } from '../matches.ts'
import { drawHtml, textWidth } from './frame.ts'
import { loadPicture, sizeOfPicture } from './picture.ts'
import type { Pages } from './types.ts'

/** The server draws about 160 dots an inch, and CSS has 96. */
const PIXEL_SIZE = 96 / 160

export type Address = (
  route: 'download' | 'preview' | 'print' | 'thumbnail',
  page?: number,
) => string

/** Pages that the server renders. Each request is audited, so a page is fetched at most once. */
export async function openRenditions(
  text: Text,
  address: Address,
  signal: AbortSignal,
): Promise<Pages> {
  const fetched = new Map<number, Promise<Fetched>>()
  function fetchPage(page: number) {
    const request = fetched.get(page) ?? fetchFile(text, address('preview', page), signal)
    fetched.set(page, request)
    request.catch(() => fetched.delete(page))
    return request
  }
  const htmlOf = async (page: number) => (await fetchPage(page)).blob.text()
  const title = (number: number) => text('viewerPageNumber', { number })
  const thumbnail = async (page: number) =>
    (await fetchFile(text, address('thumbnail', page), signal)).blob

  const { blob: first, pageCount: count } = await fetchPage(1)
  if (first.type.startsWith('text/html')) {
    return {
      count,
      thumbnail,
      usualSize: { width: textWidth(), height: 1000 },
      fit: 'text',
      draw: async (page, into) => drawHtml(await htmlOf(page), title(page), into),
      async textOf(page) {
        const parsed = new DOMParser().parseFromString(await htmlOf(page), 'text/html')
        return textIn(parsed.querySelector('main') ?? parsed.body)
      },
    }
  }
  return {
    count,
    thumbnail,
    usualSize: sizeOfPicture(await loadPicture(first, ''), PIXEL_SIZE),
    fit: 'width',
    async draw(page, into) {
      const image = await loadPicture((await fetchPage(page)).blob, title(page))
      into.append(image)
      return { size: sizeOfPicture(image, PIXEL_SIZE) }
    },
  }
}
