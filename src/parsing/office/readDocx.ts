import {
  appendListItem,
  aside,
  type Content,
  element,
  emphasised,
  type FlowingDocument,
  hasContent,
  singlePage,
  tagForLevel,
} from '../content/tree.ts'
import { type Archive, partsOfKind } from './Archive.ts'
import { chartsAndDiagrams } from './drawing.ts'
import { drawingPicture, locatePictures } from './pictures.ts'
import { WordHiddenText } from './WordHiddenText.ts'
import { paragraphRoles, valueAt } from './wordStyles.ts'
import { child, elementsOf, findAll, numberFrom, textOf, type XmlElement } from './xml.ts'

type Context = {
  roleOf: ReturnType<typeof paragraphRoles>
  /** Notes are numbered in the order in which the text refers to them. */
  noteNumbers: Map<string, number>
  /** They can be taken only from a ZIP. */
  hasPictures: boolean
}

/** Properties, field codes and reading aids, none of which is the text. */
const SKIPPED = new Set(['pPr', 'rPr', 'sdtPr', 'sectPr', 'instrText', 'rt'])

function emphasisOf(run: XmlElement) {
  const properties = child(run, 'rPr')
  const isOn = (name: string) =>
    Boolean(child(properties, name)) &&
    !/^(0|false|off|none)$/.test(valueAt(properties, name) ?? '')
  const position = valueAt(properties, 'vertAlign')
  const style = valueAt(properties, 'rStyle')
  return {
    b: isOn('b') || style === 'Strong',
    i: isOn('i') || style === 'Emphasis',
    u: isOn('u'),
    s: isOn('strike'),
    sup: position === 'superscript',
    sub: position === 'subscript',
  }
}

/** Text boxes go to `boxes`, since their anchor may sit in the middle of a word. */
function inline(node: XmlElement, boxes: XmlElement[], context: Context): Content[] {
  const inner = (nodes = elementsOf(node)) => nodes.flatMap((each) => inline(each, boxes, context))
  if (SKIPPED.has(node.name)) return []
  switch (node.name) {
    case 't':
      return [textOf(node)]
    case 'tab':
    case 'ptab':
      return ['\t']
    case 'br':
    case 'cr':
      return [element('br')]
    case 'noBreakHyphen':
      return ['-']
    case 'footnoteReference':
    case 'endnoteReference':
      return [noteMark(node, context)]
    case 'pic':
      return context.hasPictures ? drawingPicture(node) : []
    // Word 2003 has its notes and comments inside the text.
    case 'annotation':
      if (node.attributes.type !== 'Word.Comment') return inner()
      boxes.push(node)
      return []
    case 'footnote':
    case 'endnote':
    case 'txbxContent':
      boxes.push(node)
      return []
    case 'AlternateContent':
      return inner(elementsOf(node).slice(0, 1))
    case 'r':
      return emphasised(inner(), emphasisOf(node))
    default:
      return inner()
  }
}

/** The brackets keep the number from joining the word before it. */
function noteMark({ name, attributes }: XmlElement, { noteNumbers }: Context): Content {
  const key = `${name.replace('Reference', '')} ${attributes.id}`
  if (!noteNumbers.has(key)) noteNumbers.set(key, noteNumbers.size + 1)
  return element('sup', [`[${noteNumbers.get(key)}]`])
}

function appendBlock(blocks: Content[], node: XmlElement, context: Context): void {
  if (node.name === 'p') {
    const boxes: XmlElement[] = []
    const content = inline(node, boxes, context)
    const { list, headingLevel } = context.roleOf(child(node, 'pPr'))
    if (content.some(hasContent)) {
      if (list) appendListItem(blocks, content, list)
      else blocks.push(element(tagForLevel(headingLevel), content))
    }
    for (const box of boxes) blocks.push(element('blockquote', blocksOf(box, context)))
  } else if (node.name === 'tbl') {
    const cell = (each: XmlElement) => ({
      ...element('td', blocksOf(each, context)),
      colspan: numberFrom(valueAt(each, 'tcPr', 'gridSpan')),
    })
    const rows = findAll(node, 'tr').map((row) => element('tr', findAll(row, 'tc').map(cell)))
    blocks.push(element('table', rows))
  } else if (node.name === 'footnote' || node.name === 'endnote') {
    const note = blocksOf(node, context)
    if (typeof note[0] === 'object') note[0].children.unshift(noteMark(node, context), ' ')
    blocks.push(element('div', note))
  } else if (!SKIPPED.has(node.name) && node.name !== 'Fallback') {
    for (const each of elementsOf(node)) appendBlock(blocks, each, context)
  }
}

export function blocksOf(parent: XmlElement, context: Context): Content[] {
  const blocks: Content[] = []
  for (const node of elementsOf(parent)) appendBlock(blocks, node, context)
  return blocks
}

export async function readDocx(archive: Archive, mainPart: string): Promise<FlowingDocument> {
  const related = await archive.relationships(mainPart)
  const styles = await archive.xml(partsOfKind(related, 'styles')[0])
  const roleOf = paragraphRoles(styles, await archive.xml(partsOfKind(related, 'numbering')[0]))
  const hiddenText = new WordHiddenText(styles)
  const context: Context = { roleOf, noteNumbers: new Map(), hasPictures: true }
  const story = async (label: string, kind: string) => {
    const blocks: Content[][] = []
    for (const part of partsOfKind(related, kind)) {
      const root = await archive.xml(part)
      hiddenText.prune(root)
      const content = blocksOf(root, context)
      blocks.push(locatePictures(content, await archive.relationships(part)))
    }
    return aside(label, blocks.flat())
  }

  const body: Content[] = []
  await archive.xml(mainPart, (node, parent) => {
    if (parent.name === 'body' && hiddenText.prune(node)) appendBlock(body, node, context)
    return parent.name === 'body'
  })
  // Before any other part is pruned, since each has ids of its own.
  const shown = related.filter(({ id }) => !hiddenText.charts.has(id))
  return singlePage([
    ...(await story('Header', 'header')),
    ...locatePictures(body, related),
    ...aside('Charts and diagrams', await chartsAndDiagrams(archive, shown)),
    ...(await story('Footnotes', 'footnotes')),
    ...(await story('Endnotes', 'endnotes')),
    ...(await story('Comments', 'comments')),
    ...(await story('Footer', 'footer')),
  ])
}
