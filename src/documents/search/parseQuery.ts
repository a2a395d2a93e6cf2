// Any text is a query: what makes no sense as syntax is read as words, or dropped.
import { tokensOf } from './tokens.ts'

export const MAX_QUERY_LENGTH = 2000
/** Each costs a column in the query. Later ones are left out, so that a pasted paragraph searches. */
const MAX_TERMS = 64

/** Words that follow each other. The last may be only the start of one. */
export type Term = { words: string[]; isPrefix: boolean }
export type Expression =
  { term: number } | { not: Expression } | { all: Expression[] } | { any: Expression[] }
export type Query = { terms: Term[]; expression: Expression | undefined }

const PIECE = /-?\(|\)|-?["“„«][^"“”„«»]*["“”»]?\*?|[^\s()"“”„«»]+/g
/** A dash that stands alone, or before a number, is only punctuation. */
const EXCLUDED = /^-[\p{L}("“„«]/u

/** An open bracket. Its first alternative is the one being read. */
type Group = { isNegated: boolean; alternatives: Expression[][] }

const negated = (inner: Expression): Expression => ('not' in inner ? inner.not : { not: inner })

/** Brackets round one thing leave no trace, so the limit on terms also limits the depth. */
function expressionOf({ alternatives }: Group): Expression | undefined {
  const any = alternatives.flatMap((all) => (all.length > 1 ? { all } : all))
  return any.length > 1 ? { any } : any[0]
}

export function parseQuery(text: string): Query {
  const terms: Term[] = []
  const whole: Group = { isNegated: false, alternatives: [[]] }
  const open: Group[] = []
  const current = () => open.at(-1) ?? whole

  function term(piece: string): Expression | undefined {
    const words = [...tokensOf(piece)].map(({ word }) => word)
    if (words.length === 0 || terms.length === MAX_TERMS) return undefined
    return { term: terms.push({ words, isPrefix: /\*["“”»]?$/.test(piece) }) - 1 }
  }

  function add(operand: Expression | undefined, isNegated: boolean): void {
    if (operand) current().alternatives[0]?.push(isNegated ? negated(operand) : operand)
  }

  function close(): void {
    const group = open.pop()
    if (group) add(expressionOf(group), group.isNegated)
  }

  let followsNot = false
  for (const piece of text.normalize('NFC').match(PIECE) ?? []) {
    const isNegated = followsNot !== EXCLUDED.test(piece)
    if (piece === '(' || piece === '-(') open.push({ isNegated, alternatives: [[]] })
    else if (piece === ')') close()
    else if (piece === 'OR') current().alternatives.unshift([])
    else if (piece !== 'AND' && piece !== 'NOT') add(term(piece), isNegated)
    followsNot = piece === 'NOT' && !followsNot
  }
  while (open.length > 0) close()
  return { terms, expression: expressionOf(whole) }
}

type Folding<T> = {
  term: (index: number) => T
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
  type Signed = { index: number; isWanted: boolean }[]
  const flat = (parts: Signed[]) => parts.flat()
  return foldExpression<Signed>(expression, {
    term: (index) => [{ index, isWanted: true }],
    not: (inner) => inner.map(({ index, isWanted }) => ({ index, isWanted: !isWanted })),
    all: flat,
    any: flat,
  }).flatMap(({ index, isWanted }) => (isWanted ? [index] : []))
}

/** A phrase with `<->`, or any of its words with `|`. */
export const toTsquery = ({ words, isPrefix }: Term, operator: '<->' | '|'): string =>
  `(${words.map((word) => `'${word}'`).join(` ${operator} `)}${isPrefix ? ':*' : ''})`
