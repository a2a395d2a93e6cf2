// OpenDocument as one XML file, which holds what the parts of the zipped form do.
import type { FlowingDocument } from '../content/tree.ts'
import { damaged } from '../refusal.ts'
import { decodeMarkup } from '../text/decodeText.ts'
import { readSheets, readTextOrSlides } from './readOpenDocument.ts'
import { child, type Consumer, elementsOf, parseXml, type XmlElement } from './xml.ts'

const isIn = (ancestors: XmlElement[], name: string) => ancestors.some((each) => each.name === name)

/** Embedded objects have styles and hidden parts of their own, and are not read from a ZIP either. */
const withoutEmbedded =
  (consume: Consumer): Consumer =>
  (node, parent, ancestors) => {
    // There is no archive to take a picture from.
    if (node.name === 'image') delete node.attributes.href
    if (node.name === 'binary-data' || isIn(ancestors, 'object')) return true
    return consume(node, parent, ancestors)
  }

export async function readFlatOpenDocument(bytes: Buffer): Promise<FlowingDocument> {
  const xml = decodeMarkup(bytes)
  const parse = (consume: Consumer) => parseXml([xml], withoutEmbedded(consume))
  // Sheets can be too large for a tree, so they are read row by row once the styles are known.
  const root = child(await parse((_, __, ancestors) => isIn(ancestors, 'spreadsheet')), 'document')
  const body = child(root, 'body')
  if (!root || !body) throw damaged()
  const styles = { ...root, children: elementsOf(root).filter((node) => node !== body) }
  return child(body, 'spreadsheet') ? readSheets(styles, parse) : readTextOrSlides(styles, root)
}
