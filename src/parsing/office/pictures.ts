// Readers only note where a picture is. It is unpacked when a page that holds it is shown.
import { CAPS } from '../caps.ts'
import { type Content, type Element, element } from '../content/tree.ts'
import { Archive, type Relationship } from './Archive.ts'
import { findAll, numberFrom, type XmlElement } from './xml.ts'

const EMU_PER_PIXEL = 9525
const MAX_SIDE = 1000

const picturesIn = (content: Content[]): Element[] =>
  content.flatMap((node) => {
    if (typeof node === 'string') return []
    return node.part ? [node] : picturesIn(node.children)
  })

/** A DrawingML `pic`. Until `locatePictures` has run, its `part` is the id of a relationship. */
export function drawingPicture(node: XmlElement): Content[] {
  const part = findAll(node, 'blip')[0]?.attributes.embed
  const extent = numberFrom(findAll(node, 'ext').find((each) => each.attributes.cx)?.attributes.cx)
  const width = extent && Math.ceil(extent / EMU_PER_PIXEL)
  return part ? [{ ...element('img'), part, width }] : []
}

export function locatePictures(content: Content[], related: Relationship[]): Content[] {
  const parts = new Map(related.map(({ id, part }) => [id, part]))
  for (const node of picturesIn(content)) node.part = parts.get(node.part ?? '')
  return content
}

async function asDataUrl(archive: Archive, part: string): Promise<string> {
  const { default: sharp } = await import('sharp')
  const bytes = await sharp(await archive.bytes(part), {
    limitInputPixels: CAPS.pixels,
    autoOrient: true,
  })
    .resize(MAX_SIDE, MAX_SIDE, { fit: 'inside', withoutEnlargement: true })
    .webp({ effort: 1 })
    .toBuffer()
  return `data:image/webp;base64,${bytes.toString('base64')}`
}

/** Gives the pictures reduced copies. One that cannot be read costs only itself. */
export async function embedPictures(content: Content[], path: string): Promise<void> {
  const pictures = picturesIn(content).slice(0, CAPS.pictures)
  if (pictures.length === 0) return
  await Archive.use(path, async (archive) => {
    for (const node of pictures) {
      node.image = await asDataUrl(archive, node.part ?? '').catch(() => undefined)
    }
  })
}
