import type MarkdownIt from 'markdown-it'
import type StateCore from 'markdown-it/lib/rules_core/state_core.mjs'
import type Token from 'markdown-it/lib/token.mjs'

import { escapeHtml } from './html.ts'

/** Highlighting takes far longer than parsing, so a note has a budget for it. */
const HIGHLIGHTED_CHARACTERS = 30_000
const ATTACHMENT = /<img src="attachment:([^"]*)"/g

let renderer: Promise<MarkdownIt> | undefined

function markTasks({ tokens, Token }: StateCore): void {
  for (const [index, token] of tokens.entries()) {
    const first = token.children?.[0]
    const [mark, state] = /^\[([ xX])\]\s+/.exec(first?.type === 'text' ? first.content : '') ?? []
    if (!first || !mark || tokens[index - 2]?.type !== 'list_item_open') continue
    const checkbox = new Token('html_inline', '', 0)
    checkbox.content = `<input type="checkbox" disabled${state === ' ' ? '' : ' checked'}> `
    first.content = first.content.slice(mark.length)
    token.children?.unshift(checkbox)
  }
}

async function createRenderer(): Promise<MarkdownIt> {
  const { default: Markdown } = await import('markdown-it')
  const { default: highlighter } = await import('highlight.js/lib/common')
  let budget = 0
  const markdown: MarkdownIt = new Markdown({
    html: false,
    linkify: true,
    highlight: (code, language) =>
      highlighter.getLanguage(language) && (budget -= code.length) >= 0
        ? highlighter.highlight(code, { language, ignoreIllegals: true }).value
        : '',
  })
  markdown.core.ruler.push('tasks', markTasks)
  markdown.core.ruler.push('budget', () => void (budget = HIGHLIGHTED_CHARACTERS))
  markdown.renderer.rules.image = (tokens, index, options, env, self) => {
    const source = tokens[index]?.attrGet('src') ?? ''
    const text = escapeHtml(self.renderInlineAsText(tokens[index]?.children ?? [], options, env))
    if (source.startsWith('data:')) return `<img src="${escapeHtml(source)}" alt="${text}">`
    // A picture from another site would tell that site who reads the note, and when.
    if (/^([a-z][\w+.-]*:|\/)/i.test(source))
      return `<a href="${escapeHtml(source)}">${text || escapeHtml(source)}</a>`
    return `<img src="attachment:${escapeHtml(source.replace(/^\.\//, ''))}" alt="${text}">`
  }
  return markdown
}

/** Raw HTML is escaped and script links are dropped, so the result is safe to put in a page. */
export async function renderMarkdown(markdown: string): Promise<string> {
  return (await (renderer ??= createRenderer())).render(markdown.replace(/^\uFEFF/, ''))
}

function wordsOf({ type, content, children, block }: Token): string {
  if (children) return children.map(wordsOf).join('')
  if (type === 'html_inline') return ''
  return block || type.endsWith('break') ? `${content} ` : content
}

/** What a reader sees of Markdown, on one line. */
export async function plainTextOf(markdown: string): Promise<string> {
  const tokens = (await (renderer ??= createRenderer())).parse(markdown, {})
  return tokens.map(wordsOf).join('').trim()
}

function decodedName(escaped: string): string {
  const encoded = escaped.replaceAll('&#39;', "'").replaceAll('&amp;', '&')
  try {
    return decodeURIComponent(encoded).replaceAll('\0', '').normalize('NFC')
  } catch {
    return encoded
  }
}

/** The names of the child documents that rendered Markdown shows as pictures. */
export const attachmentsIn = (html: string): string[] => [
  ...new Set([...html.matchAll(ATTACHMENT)].map(([, name = '']) => decodedName(name))),
]

export const withAttachments = (html: string, addressOf: (name: string) => string): string =>
  html.replaceAll(
    ATTACHMENT,
    (_tag, name: string) => `<img src="${escapeHtml(addressOf(decodedName(name)))}"`,
  )
