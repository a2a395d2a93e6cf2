import { type Content, type Element, isInline } from './tree.ts'

/** A raised number after a word, which would otherwise become part of it. */
const isReferenceMark = ({ tag, children: [first] }: Element, before = '') =>
  tag === 'sup' &&
  typeof first === 'string' &&
  /^\d/.test(first) &&
  /\p{L}{3}$/u.test(before.slice(-6))

/** Stops soon after `limit` characters, since shared strings let a small file repeat a long text. */
export function toText(content: Content[], limit: number): string {
  const parts: string[] = []
  let length = 0
  let separator = ''

  const visit = (node: Content): void => {
    if (length > limit || node === '') return
    if (typeof node === 'string') {
      parts.push(length > 0 ? separator + node : node)
      length += separator.length + node.length
      separator = ''
    } else if (isInline(node.tag)) {
      if (isReferenceMark(node, parts.at(-1))) separator ||= ' '
      node.children.forEach(visit)
    } else {
      const isCell = node.tag === 'td' || node.tag === 'th'
      separator = isCell ? separator || '\t' : '\n'
      node.children.forEach(visit)
      separator = isCell ? separator || '\t' : '\n'
    }
  }
  content.forEach(visit)
  return parts.join('')
}
