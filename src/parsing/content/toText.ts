import { type Content, isInline } from './tree.ts'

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
      node.children.forEach(visit)
    } else {
      const isCell = node.tag === 'td' || node.tag === 'th'
      if (!isCell) separator = '\n'
      node.children.forEach(visit)
      separator = isCell ? separator || '\t' : '\n'
    }
  }
  content.forEach(visit)
  return parts.join('')
}
