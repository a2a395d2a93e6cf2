import { hidden } from '../content/hidden.ts'
import { type Content, element, type Emphasis, emphasised, tagForLevel } from '../content/tree.ts'
import { child, elementsOf, findAll, numberFrom, textOf, type XmlElement } from './xml.ts'

// prettier-ignore
const SKIPPED = new Set([
  'tracked-changes', 'note-citation', 'creator', 'creator-initials', 'date', 'page-number',
  'binary-data', 'ruby-text', 'desc', 'forms', 'table-of-content-source', 'covered-table-cell',
])

const PIXELS_PER_UNIT: Record<string, number> = { cm: 37.8, mm: 3.78, in: 96, pt: 4 / 3 }

function picture(frame: XmlElement): Content[] {
  const part = child(frame, 'image')?.attributes.href
  const { width: length = '' } = frame.attributes
  const width = Math.ceil(Number.parseFloat(length) * (PIXELS_PER_UNIT[length.slice(-2)] ?? 0))
  // Beside a table or an object, an image is only a stand-in for it.
  const isStandIn = child(frame, 'table') ?? child(frame, 'object')
  return part && !isStandIn ? [{ ...element('img'), part, width }] : []
}

/** Converts OpenDocument's text elements, and sets aside what is not part of the flow. */
export class OpenDocumentText {
  readonly footnotes: Content[] = []
  readonly comments: Content[] = []
  readonly speakerNotes: Content[] = []
  readonly #styles = new Map<string | undefined, XmlElement>()

  /** A list inside another has no style of its own. */
  #list: { style?: string; depth: number } = { depth: 0 }

  addStyle(style: XmlElement): void {
    this.#styles.set(style.attributes.name, style)
  }

  /** White space between blocks is only the file's indentation. */
  blocks(parent: XmlElement): Content[] {
    return elementsOf(parent).flatMap((node) => this.#marked(node, () => this.#block(node)))
  }

  /** Marks what a node gives if it is not displayed, and also what it sets aside. */
  #marked(node: XmlElement | string, read: () => Content[], boxes: Content[] = []): Content[] {
    if (typeof node === 'string' || node.attributes.display !== 'none') return read()
    const lists = [boxes, this.footnotes, this.comments].map((list) => ({
      list,
      from: list.length,
    }))
    const content = read()
    for (const { list, from } of lists) list.push(...list.splice(from).map(hidden))
    return content.map(hidden)
  }

  #block(node: XmlElement): Content[] {
    const { name, attributes } = node
    if (SKIPPED.has(name)) return []
    switch (name) {
      case 'p':
      case 'h': {
        const boxes: Content[] = []
        const content = this.#styled(node, boxes)
        return [element(tagForLevel(this.#headingLevel(node)), content), ...boxes]
      }
      case 'list':
      case 'ordered-list':
      case 'unordered-list': {
        const outer = this.#list
        const style = attributes['style-name'] ?? outer.style
        const rules = elementsOf(this.#styles.get(style))[outer.depth]
        this.#list = { style, depth: outer.depth + 1 }
        const isNumbered = name === 'ordered-list' || rules?.name === 'list-level-style-number'
        const items = elementsOf(node).map((item) => element('li', this.blocks(item)))
        this.#list = outer
        return [element(isNumbered ? 'ol' : 'ul', items)]
      }
      case 'table':
        return [element('table', this.blocks(node))]
      case 'table-row':
        return [element('tr', this.blocks(node))]
      case 'table-cell': {
        const colspan = numberFrom(attributes['number-columns-spanned'])
        const rowspan = numberFrom(attributes['number-rows-spanned'])
        return [{ ...element('td', this.blocks(node)), colspan, rowspan }]
      }
      case 'frame':
        return attributes.class === 'title'
          ? this.#title(node)
          : [...picture(node), ...this.blocks(node)]
      case 'annotation':
        this.comments.push(element('div', this.blocks(node)))
        return []
      case 'notes':
        this.speakerNotes.push(element('div', this.blocks(node)))
        return []
      default:
        return this.blocks(node)
    }
  }

  #title(frame: XmlElement): Content[] {
    return findAll(frame, 'p').map((line) => element('h1', this.#styled(line, [])))
  }

  #inline(node: XmlElement | string, boxes: Content[]): Content[] {
    if (typeof node === 'string') return [node.replace(/[ \t\r\n]+/g, ' ')]
    if (SKIPPED.has(node.name) && node.name !== 'date') return []
    if (node.name === 's') return [' ']
    if (node.name === 'tab' || node.name === 'tab-stop') return ['\t']
    if (node.name === 'line-break') return [element('br')]
    if (node.name === 'annotation') return this.#block(node)
    if (['note', 'footnote', 'endnote'].includes(node.name)) {
      const mark = element('sup', [`[${textOf(child(node, `${node.name}-citation`))}]`])
      const note = this.blocks(node)
      if (typeof note[0] === 'object') note[0].children.unshift(mark, ' ')
      this.footnotes.push(element('div', note))
      return [mark]
    }
    if (node.name === 'frame' && child(node, 'image')) return picture(node)
    if (findAll(node, 'p').length === 0 || node.name === 'span') return this.#styled(node, boxes)
    boxes.push(element('blockquote', this.blocks(node)))
    return []
  }

  #styled(node: XmlElement, boxes: Content[]): Content[] {
    const content = node.children.flatMap((each) =>
      this.#marked(each, () => this.#inline(each, boxes), boxes),
    )
    return emphasised(content, this.#emphasis(node))
  }

  #emphasis({ attributes }: XmlElement): Emphasis {
    const style = child(this.#styles.get(attributes['style-name']), 'text-properties')?.attributes
    if (!style) return {}
    return {
      b: style['font-weight'] === 'bold',
      i: style['font-style'] === 'italic',
      u: (style['text-underline-style'] ?? 'none') !== 'none',
      s: (style['text-line-through-style'] ?? 'none') !== 'none',
      sup: /^(super|[1-9])/.test(style['text-position'] ?? ''),
      sub: /^(sub|-)/.test(style['text-position'] ?? ''),
    }
  }

  #headingLevel({ name, attributes }: XmlElement): number | undefined {
    if (name === 'h') return (numberFrom(attributes['outline-level']) || 1) - 1
    const style = attributes['style-name']
    const parent = this.#styles.get(style)?.attributes['parent-style-name']
    return style === 'Title' || parent === 'Title' ? 0 : undefined
  }
}
