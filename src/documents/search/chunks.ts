// A tsvector holds at most 1 MB, 16,383 positions, and 256 positions of one word. So a text is indexed
// in chunks, which overlap so that a phrase across a border is still found.
import { isRecord } from '../../core/input.ts'
import { formsOf, type Token, tokensOf } from './tokens.ts'

const WORDS_IN_CHUNK = 2000
const MOST_OF_ONE_WORD = 250
const LAST_POSITION = 16_383
const MOST_CHARACTERS = 150_000
const OVERLAP = 40
/** Punctuation before the first word and after the last is kept for highlights, up to this much. */
const MARGIN = 20

export type Chunk = { words: string; text: string }

class Vector {
  isFull = false
  private characters = 0
  private readonly positions = new Map<string, string[]>()

  add(forms: string[], position: number, weight = ''): void {
    for (const form of forms) {
      const list = this.positions.get(form) ?? []
      if (list.length === MOST_OF_ONE_WORD) continue
      this.characters += list.length === 0 ? form.length + 1 : 1
      list.push(Math.min(position, LAST_POSITION) + weight)
      this.positions.set(form, list)
      this.isFull ||= list.length === MOST_OF_ONE_WORD || this.characters > MOST_CHARACTERS
    }
  }

  toString = () => [...this.positions].map(([word, list]) => `'${word}':${list.join()}`).join(' ')
}

export function* chunksOf(original: string): Generator<Chunk> {
  const text = original.normalize('NFC')
  let [tokens, vector, hasNew]: [Token[], Vector, boolean] = [[], new Vector(), false]
  const chunk = (): Chunk => {
    const [start, end] = [tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0]
    return {
      words: vector.toString(),
      text: text.slice(start <= MARGIN ? 0 : start, text.length - end <= MARGIN ? undefined : end),
    }
  }

  for (const token of tokensOf(text)) {
    hasNew = true
    vector.add(formsOf(text, token), tokens.push(token))
    if (tokens.length < WORDS_IN_CHUNK && !vector.isFull) continue
    yield chunk()
    ;[tokens, vector, hasNew] = [tokens.slice(-OVERLAP), new Vector(), false]
    for (const [index, kept] of tokens.entries()) vector.add(formsOf(text, kept), index + 1)
  }
  if (hasNew) yield chunk()
}

export type NodeDescription = {
  name: string
  fileName?: string | null
  tags?: string[] | null
  category?: string | null
  description?: string | null
  metadata?: unknown
}

function valuesIn(json: unknown): string[] {
  if (Array.isArray(json) || isRecord(json)) return Object.values(json).flatMap(valuesIn)
  return typeof json === 'string' || typeof json === 'number' ? [String(json)] : []
}

/** What is said about a node, from what counts most in the ranking to what counts least. */
export const descriptionTexts = (node: NodeDescription) =>
  [
    { field: 'name', weight: 'A', texts: [node.name] },
    {
      field: 'fileName',
      weight: 'B',
      texts: node.fileName && node.fileName !== node.name ? [node.fileName] : [],
    },
    { field: 'tags', weight: 'B', texts: node.tags ?? [] },
    { field: 'category', weight: 'C', texts: [node.category ?? ''] },
    { field: 'description', weight: 'C', texts: [node.description ?? ''] },
    { field: 'metadata', weight: 'C', texts: valuesIn(node.metadata) },
  ].flatMap(({ texts, ...rest }) => texts.map((text) => ({ ...rest, text: text.normalize('NFC') })))

export function descriptionWords(node: NodeDescription): string {
  const vector = new Vector()
  let position = 0
  for (const { text, weight } of descriptionTexts(node)) {
    for (const token of tokensOf(text)) vector.add(formsOf(text, token), ++position, weight)
    // A gap, so that no phrase runs from one value into the next.
    position++
  }
  return vector.toString()
}
