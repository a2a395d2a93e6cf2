import { CAPS } from '../caps.ts'
import type { Content, Element } from './tree.ts'
import { escapeHtml } from './wrapHtml.ts'

const VOID_TAGS = new Set(['br', 'hr', 'img'])
const CUT_SHORT = 'The rest is too long to be shown here.'

const attributesOf = ({
  colspan = 1,
  rowspan = 1,
  image,
  width,
  number,
  label,
  isHidden,
  tag,
}: Element): string =>
  [
    colspan > 1 ? ` colspan="${colspan}"` : '',
    rowspan > 1 ? ` rowspan="${rowspan}"` : '',
    image ? ` alt="" src="${escapeHtml(image)}"` : '',
    width ? ` width="${width}"` : '',
    number === undefined ? '' : ` value="${number}"`,
    label ? ` aria-label="${escapeHtml(label)}"` : '',
    isHidden ? ' class="veiled" title="Hidden in the file"' : '',
    tag === 'p' ? ' dir="auto"' : '',
  ].join('')

export function toHtml(content: Content[], note?: string): string {
  const parts: string[] = []
  let room: number = CAPS.htmlLength

  const write = (markup: string) => {
    parts.push(markup)
    room -= markup.length
  }
  const visit = (node: Content): void => {
    if (room < 0) return
    if (typeof node === 'string') return write(escapeHtml(node.slice(0, room + 1)))
    if (node.tag === 'img' && !node.image) return write('<i>[Picture]</i>')
    // Pictures have a cap of their own.
    room += node.image?.length ?? 0
    write(`<${node.tag}${attributesOf(node)}>`)
    if (VOID_TAGS.has(node.tag)) return
    node.children.forEach(visit)
    write(`</${node.tag}>`)
  }
  content.forEach(visit)

  const notice = room < 0 ? CUT_SHORT : note
  return parts.join('') + (notice ? `<p class="notice">${escapeHtml(notice)}</p>` : '')
}
