// DrawingML: the text of slides, and of the shapes, charts and diagrams in any Office file.
import { hiddenIf } from '../content/hidden.ts'
import { appendListItem, type Content, element, emphasised } from '../content/tree.ts'
import { type Archive, partsOfKind, type Relationship } from './Archive.ts'
import { drawingPicture } from './pictures.ts'
import { child, elementsOf, findAll, isTrue, numberFrom, textOf, type XmlElement } from './xml.ts'

const TITLES = ['title', 'ctrTitle']
const UNBULLETED = ['subTitle', 'ftr', 'hdr', 'dt']

function runs(paragraph: XmlElement): Content[] {
  return elementsOf(paragraph).flatMap((run) => {
    if (run.name === 'br') return [element('br')]
    const { b, i, u = 'none', baseline } = child(run, 'rPr')?.attributes ?? {}
    const shift = Number.parseInt(baseline ?? '', 10)
    const text = findAll(run, 't').map(textOf)
    const emphasis = { b: b === '1', i: i === '1', u: u !== 'none', sup: shift > 0, sub: shift < 0 }
    return text.length > 0 ? emphasised(text, emphasis) : []
  })
}

function textBody(body: XmlElement | undefined, hasBullets = false): Content[] {
  const blocks: Content[] = []
  for (const paragraph of findAll(body, 'p')) {
    const content = runs(paragraph)
    if (content.length === 0) continue
    const format = child(paragraph, 'pPr')
    const isNumbered = Boolean(child(format, 'buAutoNum'))
    if (isNumbered || child(format, 'buChar') || (hasBullets && !child(format, 'buNone'))) {
      appendListItem(blocks, content, {
        level: numberFrom(format?.attributes.lvl) ?? 0,
        isNumbered,
      })
    } else blocks.push(element('p', content))
  }
  return blocks
}

function shape(node: XmlElement, isSlide: boolean): Content[] {
  const placeholder = child(node, 'nvSpPr', 'nvPr', 'ph')
  const role = placeholder?.attributes.type ?? 'body'
  const body = child(node, 'txBody')
  if (role === 'sldNum') return []
  if (TITLES.includes(role)) return findAll(body, 'p').map((line) => element('h1', runs(line)))
  return textBody(body, isSlide && Boolean(placeholder) && !UNBULLETED.includes(role))
}

function tableRow(row: XmlElement): Content {
  const cells = findAll(row, 'tc')
    .filter(({ attributes }) => !attributes.hMerge && !attributes.vMerge)
    .map((cell) => ({
      ...element('td', textBody(cell)),
      colspan: numberFrom(cell.attributes.gridSpan),
      rowspan: numberFrom(cell.attributes.rowSpan),
    }))
  return element('tr', cells)
}

const isHiddenShape = (node: XmlElement) =>
  elementsOf(node).some(
    (each) => each.name.startsWith('nv') && isTrue(child(each, 'cNvPr')?.attributes.hidden),
  )

function contentOf(node: XmlElement, isSlide: boolean): Content[] {
  switch (node.name) {
    case 'AlternateContent':
      return elementsOf(node)
        .slice(0, 1)
        .flatMap((choice) => drawingContent(choice, isSlide))
    case 'sp':
      return shape(node, isSlide)
    case 'pic':
      return isSlide ? drawingPicture(node) : []
    case 'tbl':
      return [element('table', findAll(node, 'tr').map(tableRow))]
    case 'p':
      return [element('p', runs(node))]
    case 'strCache':
      return [element('p', [findAll(node, 'v').map(textOf).join(', ')])]
    default:
      return drawingContent(node, isSlide)
  }
}

export const drawingContent = (parent: XmlElement, isSlide = false): Content[] =>
  elementsOf(parent).flatMap((node) => hiddenIf(isHiddenShape(node), contentOf(node, isSlide)))

/** The ids of the relationships to the charts and diagrams below the node. */
export const chartIdsIn = (node: XmlElement): (string | undefined)[] => [
  ...findAll(node, 'chart').map(({ attributes }) => attributes[':id']),
  ...findAll(node, 'relIds').map(({ attributes }) => attributes.dm),
]

const hiddenChartIds = (parent: XmlElement | undefined): (string | undefined)[] =>
  elementsOf(parent).flatMap((node) =>
    isHiddenShape(node) ? chartIdsIn(node) : hiddenChartIds(node),
  )

/** `drawing` holds their frames, which may be hidden. */
export async function chartsAndDiagrams(
  archive: Archive,
  related: Relationship[],
  drawing?: XmlElement,
): Promise<Content[]> {
  const hiddenIds = new Set(hiddenChartIds(drawing))
  const shown = new Set(related.filter(({ id }) => !hiddenIds.has(id)).map(({ part }) => part))
  const found: Content[] = []
  for (const part of partsOfKind(related, 'chart', 'diagramData')) {
    const chart = element('div', drawingContent(await archive.xml(part)))
    found.push(...hiddenIf(!shown.has(part), [chart]))
  }
  return found
}
