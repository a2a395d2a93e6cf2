import { types } from 'node:util'

const HIDDEN = '[hidden]'
const MAX_DEPTH = 6

const SECRET_KEY = /password|secret|token|authorization|cookie|private_?key|^(hash|salt|params)$/i

const SECRET_TEXT: [RegExp, string][] = [
  [/\bpostgres(ql)?:\/\/\S+/gi, HIDDEN],
  [/(:\/\/)[^\s/]+@/g, `$1${HIDDEN}@`],
  [/(\/(?:links|open|click|unsubscribe|reset|verify)\/+)[^\s/?"']+/gi, `$1${HIDDEN}`],
  [/([?&](?:code|state|key|token|redirect)=)[^\s&"']+/gi, `$1${HIDDEN}`],
  // A failed query lists its values, which may be a password's hash or a note's text.
  [/\nparams: [^]*/, ''],
  // The parser quotes what it could not read, which may be a sign-in's body.
  [/Unexpected token [^]* is not valid JSON/, 'Not valid JSON'],
]

/** Also true for an error of another realm. */
export const isError = (value: unknown): value is Error =>
  value instanceof Error || types.isNativeError(value)

const redactText = (text: string): string =>
  SECRET_TEXT.reduce((rest, [pattern, stays]) => rest.replace(pattern, stays), text)

/** Also hides any segment that is long enough to be a token, wherever a mistyped link has it. */
export const redactPath = (path: string): string =>
  redactText(path).replaceAll(/[^/]{30,}/g, HIDDEN)

/** Libraries hang requests, rows and credentials on their errors, so only these parts are kept. */
function describe(error: Error, depth: number): object {
  const { name, message, stack = '', cause, code }: Error & { code?: unknown } = error
  return {
    type: name,
    message: redactText(message),
    code: redact(code, depth),
    stack: stack.replace(message, '').match(/(?<=^ {4}at ).*/gm) ?? undefined,
    cause: isError(cause) ? redact(cause, depth) : undefined,
  }
}

/** A copy of a value that is fit for the log. */
export function redact(value: unknown, depth = 0): unknown {
  if (typeof value === 'string') return redactText(value)
  if (typeof value !== 'object' || value === null || value instanceof Date) return value
  if (depth > MAX_DEPTH || ArrayBuffer.isView(value)) return HIDDEN
  if (isError(value)) return describe(value, depth + 1)
  if (Array.isArray(value)) return value.map((each) => redact(each, depth + 1))
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [
      key,
      SECRET_KEY.test(key) ? HIDDEN : redact(each, depth + 1),
    ]),
  )
}
