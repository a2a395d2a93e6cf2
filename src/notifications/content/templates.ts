import Handlebars from 'handlebars'
import { LRUCache } from 'lru-cache'

import { invalid, isChanceryError } from '../../core/errors.ts'
import { messageOf } from '../../core/messageOf.ts'
import { BLOCK_HELPERS, boundedHelpers, PRINT, tooLarge } from './boundedHelpers.ts'

const MAX_EXPRESSIONS = 1000
const MAX_BLOCK_DEPTH = 20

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

/** Every expression of a template, those inside blocks included. */
function callsIn(program: hbs.AST.Program | undefined, depth = 0): Call[] {
  if (depth > MAX_BLOCK_DEPTH) throw new Error(`Blocks nest at most ${MAX_BLOCK_DEPTH} deep`)
  return (program?.body ?? []).filter(isCall).flatMap((call) => {
    if (!('program' in call)) return [call]
    return [call, ...callsIn(call.program, depth + 1), ...callsIn(call.inverse, depth + 1)]
  })
}

/** Turns `{{a}}` into a call of the helper that prints, which makes text of any value and counts it. */
function printThroughHelper(call: Call): void {
  if ('program' in call || !isPath(call.path)) return
  const { path } = call
  const name: hbs.AST.StringLiteral = {
    type: 'StringLiteral',
    value: path.original,
    original: path.original,
    loc: path.loc,
  }
  call.params = [path, name]
  call.path = { ...path, data: false, depth: 0, parts: [PRINT], original: PRINT }
}

type Parsed = {
  variables: string[][]
  tested: string[]
  html: Handlebars.TemplateDelegate
  text: Handlebars.TemplateDelegate
}

function parse(source: string): Parsed {
  if (source.split('{{', MAX_EXPRESSIONS + 2).length > MAX_EXPRESSIONS + 1)
    throw new Error(`It has too many expressions: the limit is ${MAX_EXPRESSIONS}`)
  const program = Handlebars.parse(source)
  const blocks = callsIn(program).filter((call) => 'program' in call)
  // Compiling alters the tree, so each form gets its own, on first use.
  const compiled = (noEscape: boolean): Handlebars.TemplateDelegate => {
    let template: Handlebars.TemplateDelegate | undefined
    return (values, options) => {
      if (!template) {
        const tree = Handlebars.parseWithoutProcessing(source)
        callsIn(tree).forEach(printThroughHelper)
        template = Handlebars.compile(tree, {
          noEscape,
          strict: true,
          knownHelpersOnly: true,
          knownHelpers: { log: false, lookup: false, [PRINT]: true },
        })
      }
      return template(values, options)
    }
  }
  return {
    variables: pathsIn(program, 0).filter((path) => path.length > 0),
    tested: blocks.flatMap(({ params }) => params.filter(isPath)).flatMap(({ parts }) => parts),
    html: compiled(false),
    text: compiled(true),
  }
}

const cache = new LRUCache<string, Parsed>({ max: 50, memoMethod: (source) => parse(source) })
const parsed = (field: string, source: string) => explained(field, () => cache.memo(source))

/** Checks a template's syntax, and gives the variables that it reads, each as a path. */
export const variablesIn = (field: string, source: string): string[][] =>
  parsed(field, source).variables

/** The names that decide which of a template's blocks are rendered. */
export const namesTestedIn = (field: string, source: string): string[] =>
  parsed(field, source).tested

function isGiven(value: unknown, [name, ...rest]: string[]): boolean {
  if (name === undefined) return true
  if (typeof value !== 'object' || value === null || !Object.hasOwn(value, name)) return false
  return isGiven(Reflect.get(value, name), rest)
}

type Rendering = { field: string; source: string; as: 'html' | 'text'; maxLength: number }

/** Renders a template. Values are escaped only `as` HTML. */
export function renderTemplate(rendering: Rendering, values: Record<string, unknown>): string {
  const { field, source, as, maxLength } = rendering
  const template = parsed(field, source)
  const unknown = template.variables.find((path) => !isGiven(values, path))
  if (unknown)
    throw invalid(
      `${field}: there is no variable "${unknown.join('.')}". Correct it, or give it in "variables".`,
    )

  const helpers = boundedHelpers(rendering)
  const output = explained(field, () => template[as](values, { helpers }))
  if (output.length > maxLength) throw tooLarge(rendering)
  return output
}
