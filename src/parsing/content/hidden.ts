// Hidden sheets, slides, rows, columns and shapes stay in the tree with a mark, since some readers
// may see them. The hidden text of a word processor never enters it.
import { type Content, type Element, element, type FlowingDocument } from './tree.ts'

const isHidden = (node: Content) => typeof node !== 'string' && node.isHidden === true

export const hidden = (node: Content): Element => ({
  ...(typeof node === 'string' ? element('span', [node]) : node),
  isHidden: true,
})

export const hiddenIf = (condition: boolean, content: Content[]): Content[] =>
  condition ? content.map(hidden) : content

/** A page of which every part is hidden, under a label that says so. */
export const hiddenPage = (kind: 'sheet' | 'slide', content: Content[]): Content[] =>
  [{ ...element('aside'), label: `Hidden ${kind}` }, ...content].map(hidden)

export const holdsHidden = (content: Content[]): boolean =>
  content.some((node) => typeof node !== 'string' && (node.isHidden ?? holdsHidden(node.children)))

const isAllHidden = (content: Content[]) => content.length > 0 && content.every(isHidden)

/** Not even the label of an aside is left of what was all hidden. */
export const withoutHiddenParts = (content: Content[]): Content[] =>
  content.flatMap((node): Content[] => {
    if (typeof node === 'string' || !holdsHidden([node])) return [node]
    if (node.isHidden || (node.label && isAllHidden(node.children))) return []
    return [{ ...node, children: withoutHiddenParts(node.children) }]
  })

/** Hidden pages are not counted either. */
export function withoutHidden(document: FlowingDocument): FlowingDocument {
  const pages = document.pages.filter((page) => !isAllHidden(page)).map(withoutHiddenParts)
  return { ...document, pages: pages.length > 0 ? pages : [[]] }
}
