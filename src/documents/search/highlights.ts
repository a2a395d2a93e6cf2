import { escapeHtml } from '../../core/html.ts'
import type { Highlight } from '../../core/overviews.ts'
import type { Term } from './parseQuery.ts'
import { formsOf, tokensOf } from './tokens.ts'

const CONTEXT = 70
const LONGEST_MATCH = 300
const MOST_SNIPPETS = 3

type Span = { start: number; end: number }

const endOf = ({ start, end }: Span) => Math.min(end, start + LONGEST_MATCH)

function matchesIn(text: string, terms: Term[]): Span[] {
  const tokens = [...tokensOf(text)].map((token) => ({ ...token, forms: formsOf(text, token) }))
  const spans: Span[] = []
  for (const [at, { start }] of tokens.entries()) {
    for (const { words, isPrefix } of terms) {
      const fits = (word: string, offset: number) =>
        tokens[at + offset]?.forms.some((form) =>
          isPrefix && offset === words.length - 1 ? form.startsWith(word) : form === word,
        )
      if (!words.every(fits)) continue
      const [end, previous] = [tokens[at + words.length - 1]?.end ?? start, spans.at(-1)]
      if (previous && start <= previous.end) previous.end = Math.max(previous.end, end)
      else spans.push({ start, end })
    }
  }
  return spans
}

export function highlightsIn(field: string, text: string, terms: Term[]): Highlight[] {
  const plain = (from: number, to: number) =>
    escapeHtml(text.slice(from, to).replaceAll(/\s+/g, ' '))
  const waiting = terms.length > 0 ? matchesIn(text, terms) : []
  const highlights: Highlight[] = []
  for (let first = waiting[0]; first && highlights.length < MOST_SNIPPETS; first = waiting[0]) {
    const [from, to] = [Math.max(0, first.start - CONTEXT), endOf(first) + CONTEXT * 2]
    let [snippet, position] = [from > 0 ? '…' : '', from]
    for (let span = waiting[0]; span && span.start < to; span = waiting[0]) {
      waiting.shift()
      snippet += `${plain(position, span.start)}<mark>${plain(span.start, endOf(span))}</mark>`
      position = endOf(span)
    }
    snippet += plain(position, to) + (Math.max(to, position) < text.length ? '…' : '')
    // A cut may have split a surrogate pair.
    highlights.push({ field, snippet: snippet.replaceAll(/\p{Cs}/gu, '') })
  }
  return highlights
}
