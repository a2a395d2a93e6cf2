import { escapeHtml } from '../../core/html.ts'
import type { Highlight } from '../../core/overviews.ts'
import type { Term } from './parseQuery.ts'
import { formsOf, tokensOf } from './tokens.ts'

const CONTEXT = 70
const LONGEST_MATCH = 300
const MOST_SNIPPETS = 3
/** How far a cut moves to spare a word. Some scripts have no spaces. */
const SLACK = 20

type Span = { start: number; end: number }

const endOf = ({ start, end }: Span) => Math.min(end, start + LONGEST_MATCH)

function matchesIn(text: string, terms: Term[]): Span[] {
  const tokens = [...tokensOf(text)].map((token) => ({ ...token, forms: formsOf(text, token) }))
  const spans: Span[] = []
  for (const [index, { start }] of tokens.entries()) {
    for (const { words, isPrefix } of terms) {
      const fits = (word: string, offset: number) =>
        tokens[index + offset]?.forms.some((form) =>
          isPrefix && offset === words.length - 1 ? form.startsWith(word) : form === word,
        )
      if (!words.every(fits)) continue
      const [end, previous] = [tokens[index + words.length - 1]?.end ?? start, spans.at(-1)]
      if (previous && start <= previous.end) previous.end = Math.max(previous.end, end)
      else spans.push({ start, end })
    }
  }
  return spans
}

/** The first place from `from` on where a word begins, if there is one soon and by `latest`. */
function wordStart(text: string, from: number, latest: number): number {
  if (from === 0) return 0
  const gap = text.slice(from - 1, Math.min(from + SLACK, latest)).search(/\s\S|\s$/)
  return gap < 0 ? from : from + gap
}

/** The same backwards, for where a word ends. */
function wordEnd(text: string, to: number, earliest: number): number {
  if (to >= text.length) return text.length
  const from = Math.max(to - SLACK, earliest)
  const gap = text.slice(from, to + 1).search(/\s\S*$/)
  return gap < 0 ? Math.max(to, earliest) : from + gap
}

export function highlightsIn(field: string, text: string, terms: Term[]): Highlight[] {
  const plain = (from: number, to: number) =>
    escapeHtml(text.slice(from, to).replaceAll(/\s+/g, ' '))
  const waiting = terms.length > 0 ? matchesIn(text, terms) : []
  const highlights: Highlight[] = []
  let shownUpTo = 0
  for (let first = waiting[0]; first && highlights.length < MOST_SNIPPETS; first = waiting[0]) {
    const from = wordStart(text, Math.max(shownUpTo, first.start - CONTEXT), first.start)
    const to = endOf(first) + CONTEXT * 2
    let [snippet, position] = [from > 0 ? '…' : '', from]
    for (let span = waiting[0]; span && span.start < to; span = waiting[0]) {
      waiting.shift()
      snippet += `${plain(position, span.start)}<mark>${plain(span.start, endOf(span))}</mark>`
      position = endOf(span)
    }
    shownUpTo = wordEnd(text, to, position)
    snippet += plain(position, shownUpTo) + (shownUpTo < text.length ? '…' : '')
    // A cut may have split a surrogate pair.
    highlights.push({ field, snippet: snippet.replaceAll(/\p{Cs}/gu, '') })
  }
  return highlights
}
