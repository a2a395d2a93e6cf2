// Any text is a query: what makes no sense as syntax is read as words, or dropped.
import { invalid } from '../../core/errors.ts'
import { tokensOf } from './tokens.ts'

export const MAX_QUERY_LENGTH = 2000
const MAX_TERMS = 64
const MAX_NESTING = 20

/** Words that follow each other. The last may be only the start of one. */
export type Term = { words: string[]; isPrefix: boolean }
export type Expression =
  { term: number } | { not: Expression } | { all: Expression[] } | { any: Expression[] }
export type Query = { terms: Term[]; expression: Expression | undefined }

const PIECE = /[()]|-(?=[("“„])|["“„«][^"“”„«»]*["“”»]?\*?|[^\s()"“”„«»]+/g

export function parseQuery(text: string): Query {
  const pieces: string[] = text.normalize('NFC').match(PIECE) ?? []
  const terms: Term[] = []
  let at = 0

  function term(piece: string): Expression | undefined {
    const words = [...tokensOf(piece)].map(({ word }) => word)
    if (words.length === 0) return undefined
    if (terms.length === MAX_TERMS)
      throw invalid(`q: has too many words and phrases: the limit is ${MAX_TERMS}.`)
    return { term: terms.push({ words, isPrefix: /\*["“”»]?$/.test(piece) }) - 1 }
  }

  function operand(depth: number): Expression | undefined {
    let isNegated = false
    for (
      ;
      pieces[at] === 'NOT' || (pieces[at] === '-' && /^[("“„]/.test(pieces[at + 1] ?? ''));
      at++
    )
      isNegated = !isNegated
    const piece = pieces[at] ?? ')'
    if (piece === ')' || piece === 'OR') return undefined
    at++
    let inner: Expression | undefined
    if (piece === '(' && depth < MAX_NESTING) {
      inner = alternatives(depth + 1)
      at++
    } else if (piece !== 'AND') {
      inner = term(piece)
      if (/^-\p{L}/u.test(piece)) isNegated = !isNegated
    }
    return inner && isNegated ? { not: inner } : inner
  }

  function alternatives(depth: number): Expression | undefined {
    const groups: Expression[][] = [[]]
    while (at < pieces.length && (pieces[at] !== ')' || depth === 0)) {
      if (pieces[at] === 'OR') groups.unshift([])
      if (pieces[at] === 'OR' || pieces[at] === ')') at++
      else groups[0]?.push(...[operand(depth) ?? []].flat())
    }
    const any = groups.filter((all) => all.length > 0).map((all) => ({ all }))
    return any.length > 0 ? { any } : undefined
  }

  const expression = alternatives(0)
  return { terms, expression }
}

type Folding<T> = {
  term: (at: number) => T
  not: (inner: T) => T
  all: (parts: T[]) => T
  any: (parts: T[]) => T
}

export function foldExpression<T>(expression: Expression, folding: Folding<T>): T {
  const fold = (inner: Expression) => foldExpression(inner, folding)
  if ('term' in expression) return folding.term(expression.term)
  if ('not' in expression) return folding.not(fold(expression.not))
  return 'all' in expression
    ? folding.all(expression.all.map(fold))
    : folding.any(expression.any.map(fold))
}

/** Would a node with none of the terms match? */
export const matchesWithoutTerms = (expression: Expression): boolean =>
  foldExpression<boolean>(expression, {
    term: () => false,
    not: (inner) => !inner,
    all: (parts) => parts.every(Boolean),
    any: (parts) => parts.some(Boolean),
  })

/** The positions of the terms that are looked for, and not excluded. */
export function wantedTerms(expression: Expression): number[] {
  type Signed = { at: number; isWanted: boolean }[]
  const flat = (parts: Signed[]) => parts.flat()
  return foldExpression<Signed>(expression, {
    term: (at) => [{ at, isWanted: true }],
    not: (inner) => inner.map(({ at, isWanted }) => ({ at, isWanted: !isWanted })),
    all: flat,
    any: flat,
  }).flatMap(({ at, isWanted }) => (isWanted ? [at] : []))
}

/** A phrase with `<->`, or any of its words with `|`. */
export const toTsquery = ({ words, isPrefix }: Term, operator: '<->' | '|'): string =>
  `(${words.map((word) => `'${word}'`).join(` ${operator} `)}${isPrefix ? ':*' : ''})`
