import type MarkdownIt from 'markdown-it'

let renderer: MarkdownIt | undefined

/** Raw HTML is escaped and script links are dropped, so the result is safe to put in a page. */
export async function renderMarkdown(markdown: string): Promise<string> {
  renderer ??= new (await import('markdown-it')).default({ html: false, linkify: true })
  return renderer.render(markdown)
}
