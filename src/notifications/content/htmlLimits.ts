import { Parser } from 'htmlparser2'

import { invalid } from '../../core/errors.ts'

const MAX_ELEMENTS = 10_000
const MAX_DEPTH = 100
/** Each level of these makes the text part indent every line inside it again. */
const INDENTING = ['blockquote', 'ul', 'ol']
const MAX_INDENTS = 10

/** Refuses HTML that would take too long, or too much stack, to rewrite. It stops at the first excess. */
export function checkHtmlLimits(field: string, html: string): void {
  let [elements, depth, indents] = [0, 0, 0]
  new Parser({
    onopentagname(name) {
      if (++elements > MAX_ELEMENTS)
        throw invalid(`${field}: has too many elements: the limit is ${MAX_ELEMENTS}.`)
      if (++depth > MAX_DEPTH)
        throw invalid(`${field}: is nested too deeply: the limit is ${MAX_DEPTH} elements.`)
      if (INDENTING.includes(name) && ++indents > MAX_INDENTS)
        throw invalid(
          `${field}: is nested too deeply: the limit is ${MAX_INDENTS} lists and quotes.`,
        )
    },
    onclosetag(name) {
      depth--
      if (INDENTING.includes(name)) indents--
    },
  }).end(html)
}
