import { isRecord, jsonUpTo } from '../../core/input.ts'

const MAX_BYTES = 800_000
/** `jsonUpTo` refuses anything deeper. */
const MAX_DEPTH = 32

const LEAVES = ['text', 'linebreak', 'tab', 'horizontalrule']
const PARENTS = [
  ...['paragraph', 'heading', 'quote', 'list', 'listitem', 'link', 'autolink'],
  ...['table', 'tablerow', 'tablecell'],
]

/** The converter would crash on such a node, drop it, or write "unknown node" into the mail. */
function faultIn(nodes: unknown, depth = 0): string | undefined {
  if (!Array.isArray(nodes))
    return 'must be a Lexical document, with a list of children in its root and each block'
  if (depth > MAX_DEPTH) return undefined
  for (const node of nodes) {
    if (!isRecord(node) || typeof node.type !== 'string') return 'has a node without a type'
    const { type, text, tag, fields, children } = node
    if (![...LEAVES, ...PARENTS].includes(type))
      return `has a node "${type.slice(0, 50)}", which an email cannot show`
    if (type === 'text' && typeof text !== 'string') return 'has a text node without text'
    if ((type === 'heading' || type === 'list') && typeof tag !== 'string')
      return `has a ${type} without a tag`
    if (type.endsWith('link') && !(isRecord(fields) && typeof fields.url === 'string'))
      return 'has a link without fields.url'
    const isParent = PARENTS.includes(type) || children !== undefined
    const fault = isParent ? faultIn(children, depth + 1) : undefined
    if (fault) return fault
  }
  return undefined
}

export const lexicalInput = jsonUpTo(MAX_BYTES).superRefine(({ root }, context) => {
  const fault = faultIn(isRecord(root) ? root.children : undefined)
  if (fault) context.addIssue(fault)
})

export async function htmlFromLexical(body: Record<string, unknown>): Promise<string> {
  const { convertLexicalToHTML } = await import('@payloadcms/richtext-lexical/html')
  type Data = Parameters<typeof convertLexicalToHTML>[0]['data']
  const html = convertLexicalToHTML({ data: body as unknown as Data, disableContainer: true })
  // The editor percent-encodes a variable that stands in a link.
  return html.replaceAll(/%7B%7B([\w.]+)%7D%7D/gi, '{{$1}}')
}
