// What callers commonly write in place of a listing's or a search's own parameters.
import { isRecord } from '../../core/input.ts'

type Input = Record<string, unknown>

const SORT_ALIASES = new Map([
  ['created', 'createdAt'],
  ['modified', 'updatedAt'],
  ['updated', 'updatedAt'],
  ['size', 'fileSize'],
])

/** Payload's clients add these to any address, and `_` defeats caches. */
const HARMLESS = ['depth', 'locale', 'fallbackLocale', 'fallback-locale', '_']
const PERIOD = /^(created|modified|updated|accessed)(At)?$/
const ENDS = new Map([
  ['from', 'From'],
  ['to', 'To'],
])

export function resolveSortAliases(input: Input): Input {
  if (typeof input.sort !== 'string') return input
  const sign = input.sort.startsWith('-') ? '-' : ''
  const name = SORT_ALIASES.get(input.sort.slice(sign.length))
  return name ? { ...input, sort: sign + name } : input
}

/** `created[from]` becomes `createdFrom`. An unknown end keeps its brackets, and so is refused. */
function flattened([key, value]: [string, unknown]): [string, unknown][] {
  const period = PERIOD.exec(key)?.[1]
  if (!period || !isRecord(value)) return [[key, value]]
  return Object.entries(value)
    .filter(([, time]) => time !== '')
    .map(([end, time]) => [period + (ENDS.get(end) ?? `[${end}]`), time])
}

export const resolveSearchAliases = (input: Input): Input =>
  Object.fromEntries(
    Object.entries(resolveSortAliases(input))
      .filter(([key]) => !HARMLESS.includes(key))
      .flatMap(flattened)
      .map(([key, value]) => [key.replace(/^updated(?=From$|To$)/, 'modified'), value]),
  )
