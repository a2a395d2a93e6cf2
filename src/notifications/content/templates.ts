import Handlebars from 'handlebars'

import { invalid, isChanceryError, messageOf } from '../../core/errors.ts'

export const MAX_OUTPUT_LENGTH = 500_000
const MAX_REPETITIONS = 10_000
const BLOCK_HELPERS = ['if', 'unless', 'each', 'with']

type Node = hbs.AST.Node
type Path = hbs.AST.PathExpression
type Call = hbs.AST.MustacheStatement | hbs.AST.BlockStatement

const isPath = (node: Node): node is Path => node.type === 'PathExpression'
const isCall = (node: Node): node is Call =>
  ['MustacheStatement', 'BlockStatement'].includes(node.type)

/** The paths read from the outermost scope. `depth` counts the `each` and `with` blocks around. */
function pathsIn(program: hbs.AST.Program | undefined, depth: number): string[][] {
  return (program?.body ?? []).flatMap((node) => {
    if (['ContentStatement', 'CommentStatement'].includes(node.type)) return []
    if (!isCall(node) || !isPath(node.path))
      throw new Error('Partials, decorators and literals are not available')
    const outermost = (path: Path) => {
      if (path.data) return path.parts[0] === 'root' ? [path.parts.slice(1)] : []
      return path.depth === depth ? [path.parts] : []
    }
    const { original } = node.path
    if (!('program' in node)) {
      if (!node.escaped)
        throw new Error(`Write {{${original}}} with two braces, since a value is always text`)
      if (node.params.length > 0) throw new Error(`There is no helper "${original}"`)
      return outermost(node.path)
    }
    if (!BLOCK_HELPERS.includes(original)) throw new Error(`There is no block helper "${original}"`)
    const [subject, ...more] = node.params
    if (!subject || !isPath(subject) || more.length > 0)
      throw new Error(`#${original} takes one variable`)
    const inner = ['each', 'with'].includes(original) ? depth + 1 : depth
    return [...outermost(subject), ...pathsIn(node.program, inner), ...pathsIn(node.inverse, depth)]
  })
}

function explained<T>(field: string, action: () => T): T {
  try {
    return action()
  } catch (error) {
    if (isChanceryError(error)) throw error
    throw invalid(`${field}: the template is broken. ${messageOf(error).slice(0, 300)}.`)
  }
}

/** Checks a template's syntax, and gives the variables that it reads, each as a path. */
export const variablesIn = (field: string, source: string): string[][] =>
  explained(field, () => pathsIn(Handlebars.parse(source), 0).filter((path) => path.length > 0))

function isGiven(value: unknown, [name, ...rest]: string[]): boolean {
  if (name === undefined) return true
  if (typeof value !== 'object' || value === null || !Object.hasOwn(value, name)) return false
  return isGiven(Reflect.get(value, name), rest)
}

/** Nested loops over a short list can fill any memory, so they share a budget. */
function boundedEach(field: string): Handlebars.HelperDelegate {
  const { each } = Handlebars.helpers
  let repetitions = 0
  return function (this: unknown, list: unknown, options: Handlebars.HelperOptions): unknown {
    let length = 0
    const fn: Handlebars.TemplateDelegate = (...args) => {
      const output = options.fn(...args)
      length += output.length
      if (++repetitions > MAX_REPETITIONS || length > MAX_OUTPUT_LENGTH) throw tooLong(field)
      return output
    }
    return each?.call(this, list, { ...options, fn })
  }
}

const tooLong = (field: string) =>
  invalid(
    `${field}: the output is too large. The limits are ${MAX_OUTPUT_LENGTH} characters and ${MAX_REPETITIONS} repetitions.`,
  )

/** Renders a template. Values are escaped only `as` HTML. */
export function renderTemplate(
  { field, source, as }: { field: string; source: string; as: 'html' | 'text' },
  values: Record<string, unknown>,
): string {
  const unknown = variablesIn(field, source).find((path) => !isGiven(values, path))
  if (unknown)
    throw invalid(
      `${field}: there is no variable "${unknown.join('.')}". Correct it, or give it in "variables".`,
    )

  const template = Handlebars.compile(source, {
    noEscape: as === 'text',
    strict: true,
    knownHelpersOnly: true,
    knownHelpers: { log: false, lookup: false },
  })
  const output = explained(field, () => template(values, { helpers: { each: boundedEach(field) } }))
  if (output.length > MAX_OUTPUT_LENGTH) throw tooLong(field)
  return output
}
