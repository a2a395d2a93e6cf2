// Word's two formats that are a single XML file: that of Word 2003, and the parts of a DOCX in a row.
import { aside, type FlowingDocument, singlePage } from '../content/tree.ts'
import { decodeMarkup } from '../text/decodeText.ts'
import { blocksOf } from './readDocx.ts'
import { WordHiddenText } from './WordHiddenText.ts'
import { paragraphRoles } from './wordStyles.ts'
import { child, elementsOf, findAll, parseXml, type XmlElement } from './xml.ts'

/** In the order of the page. The body has no label, and notes must come after it. */
const STORIES = [
  { name: 'hdr', label: 'Header' },
  { name: 'body' },
  { name: 'footnotes', label: 'Footnotes' },
  { name: 'endnotes', label: 'Endnotes' },
  { name: 'comments', label: 'Comments' },
  { name: 'ftr', label: 'Footer' },
]

const holding = (children: XmlElement[]): XmlElement => ({ name: '', attributes: {}, children })

/** Undefined for the package of another program. */
export async function readWordXml(bytes: Buffer): Promise<FlowingDocument | undefined> {
  const root = await parseXml([decodeMarkup(bytes)])
  const parts = holding(
    elementsOf(child(root, 'package'))
      .filter(({ attributes: { name = '' } }) => /^\/word\/[^/]+$/.test(name))
      .flatMap(elementsOf),
  )
  const document = child(root, 'wordDocument') ?? parts
  if (findAll(document, 'body').length === 0) return undefined
  const styles = holding(findAll(document, 'styles'))
  const hiddenText = new WordHiddenText(styles)
  const roleOf = paragraphRoles(styles, holding(findAll(document, 'numbering')))
  const context = { roleOf, noteNumbers: new Map<string, number>(), hasPictures: false }
  // Found before anything is pruned, since Word 2003 keeps headers in the paragraph that ends a section.
  const stories = STORIES.map(({ name, label }) => ({
    label,
    story: holding(findAll(document, name)),
  }))
  return singlePage(
    stories.flatMap(({ label, story }) => {
      hiddenText.prune(story)
      const blocks = blocksOf(story, context)
      return label ? aside(label, blocks) : blocks
    }),
  )
}
