// Every reader of a document without fixed pages builds this tree. It can express nothing unsafe,
// so the HTML that is written from it needs no further cleaning.

const INLINE_TAGS = ['span', 'b', 'i', 'u', 's', 'sub', 'sup', 'code', 'mark', 'small'] as const
const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'] as const
// prettier-ignore
const BLOCK_TAGS = [
  ...HEADINGS, 'p', 'div', 'pre', 'blockquote', 'aside', 'section', 'br', 'hr', 'img',
  'ul', 'ol', 'li', 'dl', 'dt', 'dd', 'table', 'caption', 'tr', 'td', 'th',
] as const

export type Tag = (typeof INLINE_TAGS)[number] | (typeof BLOCK_TAGS)[number]

export type Element = {
  tag: Tag
  children: Content[]
  colspan?: number
  rowspan?: number
  /** Shown above an aside, but no part of the text. */
  label?: string
  /** A `data:` URL of a raster image. */
  image?: string
  /** Where a picture that has no `image` yet is, in the file's archive. */
  part?: string
  width?: number
  /** Of an item in a numbered list. */
  number?: number
  /** The file hides it, so it is only for those who could open the file itself. */
  isHidden?: true
}

export type Content = string | Element

export type FlowingDocument = {
  kind: 'flowing'
  layout: 'text' | 'sheet' | 'slide'
  pages: Content[][]
  /** What a cap left out. */
  note?: string
}

export type Emphasis = Partial<Record<'b' | 'i' | 'u' | 's' | 'sub' | 'sup', boolean>>

export type ListPlace = { level: number; isNumbered: boolean; number?: number }

export type ParagraphRole = {
  headingLevel?: number
  list?: ListPlace
}

const inlineTags = new Set<string>(INLINE_TAGS)
const allTags = new Set<string>([...INLINE_TAGS, ...BLOCK_TAGS])

export const isTag = (name: string): name is Tag => allTags.has(name)
export const isInline = (tag: Tag): boolean => inlineTags.has(tag)

export const element = (tag: Tag, children: Content[] = []): Element => ({ tag, children })

export const singlePage = (content: Content[]): FlowingDocument => ({
  kind: 'flowing',
  layout: 'text',
  pages: [content],
})

/** A heading for levels from 0, and a paragraph for none or for Word's body level, 9. */
export const tagForLevel = (level: number | undefined): Tag =>
  level === undefined || level >= 9 ? 'p' : (HEADINGS[Math.min(level, 5)] ?? 'p')

export function emphasised(content: Content[], emphasis: Emphasis): Content[] {
  return (['b', 'i', 'u', 's', 'sub', 'sup'] as const).reduce(
    (inner, tag) => (emphasis[tag] ? [element(tag, inner)] : inner),
    content,
  )
}

export const hasContent = (content: Content): boolean =>
  typeof content === 'string'
    ? /\S/.test(content)
    : content.tag === 'img' || content.children.some(hasContent)

/** What stands outside the body, such as footnotes, under its label. Nothing, if it is blank. */
export const aside = (label: string, content: Content[]): Content[] =>
  content.some(hasContent) ? [{ ...element('aside', content), label }] : []

export const paragraphs = (text: string): Content[] =>
  text.split(/\r\n?|\n/).map((line) => element('p', [line]))

/** Office formats have no lists, only paragraphs with a level. This nests them as they come. */
export function appendListItem(blocks: Content[], item: Content[], place: ListPlace): void {
  const { level, isNumbered, number } = place
  const tag = isNumbered ? 'ol' : 'ul'
  const entry = { ...element('li', item), number: isNumbered ? number : undefined }
  const last = blocks.at(-1)
  const list = typeof last === 'object' && ['ol', 'ul'].includes(last.tag) ? last : undefined
  const parent = list?.children.at(-1)
  if (level > 0 && typeof parent === 'object') {
    appendListItem(parent.children, item, { ...place, level: Math.min(level, 9) - 1 })
  } else if (list?.tag === tag) list.children.push(entry)
  else blocks.push(element(tag, [entry]))
}
