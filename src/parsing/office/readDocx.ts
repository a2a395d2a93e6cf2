import {
  appendListItem,
  aside,
  type Content,
  element,
  emphasised,
  type FlowingDocument,
  hasText,
  singlePage,
  tagForLevel,
} from '../content/tree.ts'
import { type Archive, partsOfKind } from './Archive.ts'
import { chartsAndDiagrams } from './drawing.ts'
import { paragraphRoles, setting } from './wordStyles.ts'
import { child, elementsOf, findAll, numberFrom, textOf, type XmlElement } from './xml.ts'

type Roles = ReturnType<typeof paragraphRoles>

/** Properties, deleted text, field codes and reading aids, none of which is the text. */
const SKIPPED = new Set(['pPr', 'rPr', 'sdtPr', 'del', 'moveFrom', 'instrText', 'rt'])

function emphasisOf(run: XmlElement) {
  const properties = child(run, 'rPr')
  const isOn = (name: string) =>
    Boolean(child(properties, name)) &&
    !/^(0|false|off|none)$/.test(setting(properties, name) ?? '')
  const position = setting(properties, 'vertAlign')
  const style = setting(properties, 'rStyle')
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
function inline(node: XmlElement, boxes: XmlElement[]): Content[] {
  const inner = (nodes = elementsOf(node)) => nodes.flatMap((each) => inline(each, boxes))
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
      return [noteMark(node)]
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
const noteMark = ({ attributes }: XmlElement) => element('sup', [`[${attributes.id ?? '*'}]`])

function appendBlock(blocks: Content[], node: XmlElement, roles: Roles): void {
  if (node.name === 'p') {
    const boxes: XmlElement[] = []
    const content = inline(node, boxes)
    const { list, headingLevel } = roles(child(node, 'pPr'))
    if (content.some(hasText)) {
      if (list) appendListItem(blocks, content, list)
      else blocks.push(element(tagForLevel(headingLevel), content))
    }
    for (const box of boxes) blocks.push(element('blockquote', blocksOf(box, roles)))
  } else if (node.name === 'tbl') {
    const cell = (each: XmlElement) => ({
      ...element('td', blocksOf(each, roles)),
      colspan: numberFrom(setting(each, 'tcPr', 'gridSpan')),
    })
    const rows = findAll(node, 'tr').map((row) => element('tr', findAll(row, 'tc').map(cell)))
    blocks.push(element('table', rows))
  } else if (node.name === 'footnote' || node.name === 'endnote') {
    const note = blocksOf(node, roles)
    if (typeof note[0] === 'object') note[0].children.unshift(noteMark(node), ' ')
    blocks.push(element('div', note))
  } else if (!SKIPPED.has(node.name) && node.name !== 'Fallback') {
    for (const each of elementsOf(node)) appendBlock(blocks, each, roles)
  }
}

function blocksOf(parent: XmlElement, roles: Roles): Content[] {
  const blocks: Content[] = []
  for (const node of elementsOf(parent)) appendBlock(blocks, node, roles)
  return blocks
}

export async function readDocx(archive: Archive, mainPart: string): Promise<FlowingDocument> {
  const related = await archive.relationships(mainPart)
  const roles = paragraphRoles(
    await archive.xml(partsOfKind(related, 'styles')[0]),
    await archive.xml(partsOfKind(related, 'numbering')[0]),
  )
  const story = async (label: string, kind: string) => {
    const blocks: Content[][] = []
    for (const part of partsOfKind(related, kind))
      blocks.push(blocksOf(await archive.xml(part), roles))
    return aside(label, blocks.flat())
  }

  const body: Content[] = []
  await archive.xml(mainPart, (node, parent) => {
    if (parent.name === 'body') appendBlock(body, node, roles)
    return parent.name === 'body'
  })
  return singlePage([
    ...(await story('Header', 'header')),
    ...body,
    ...aside('Charts and diagrams', await chartsAndDiagrams(archive, related)),
    ...(await story('Footnotes', 'footnotes')),
    ...(await story('Endnotes', 'endnotes')),
    ...(await story('Comments', 'comments')),
    ...(await story('Footer', 'footer')),
  ])
}
