// An unknown field is ignored. That is dangerous where it was meant to say when a campaign goes out,
// or to whom.
import type { Payload } from 'payload'

import { invalid } from '../../core/errors.ts'
import { isRecord, schemaFor } from '../../core/input.ts'
import { slugsOf } from '../../core/settings.ts'
import { audienceInput, campaignInput, DERIVED_FIELDS } from './campaignInput.ts'

const MOST_NAMED = 20
/** In a name this short, one other letter makes another word, such as `note`. */
const SHORT_NAME = 5

/** Other words for a field, as `plain` writes them. */
const OTHER_WORDS: Record<string, RegExp> = {
  scheduledAt:
    /^(schedul(ed?|ing)(send)?(at|for|on|to|time|date|datetime)?|(send|deliver|delivery|publish)(at|on|after|later|time|date|datetime))(utc)?$/,
  audienceType: /^(target)?audiences?$/,
  specificUsers: /^(to|emails|(specific|selected|target)?(user|recipient)s?(ids?|emails?|list)?)$/,
  userSegments: /^(user|audience|target)?segments?(ids?)?$/,
  node: /^nodes?(ids?)?$/,
}

const plain = (name: string) => name.toLowerCase().replaceAll(/[^\p{L}\d]/gu, '')

/** Can `typos` letters added, dropped, changed or swapped turn one into the other? */
function isWithin(typos: number, one: string, other: string, mayChange: boolean): boolean {
  if (one === other) return true
  if (typos === 0 || Math.abs(one.length - other.length) > typos) return false
  const rest = (left: number, here: number, there: number) =>
    isWithin(left, one.slice(here), other.slice(there), mayChange)
  if (one[0] === other[0]) return rest(typos, 1, 1)
  return (
    rest(typos - 1, 1, 0) ||
    rest(typos - 1, 0, 1) ||
    (mayChange && rest(typos - 1, 1, 1)) ||
    (one[0] === other[1] && one[1] === other[0] && rest(typos - 1, 2, 2))
  )
}

function isNearMiss(name: string, field: string): boolean {
  const [given, meant] = [plain(name), plain(field)]
  if (OTHER_WORDS[field]?.test(given)) return true
  // `scheduledBy` names a person.
  if (given.endsWith('by')) return false
  const isLong = meant.length > SHORT_NAME
  return isWithin(isLong ? 2 : 1, given, meant, isLong)
}

const isAbsent = (value: unknown) =>
  value == null || value === '' || (Array.isArray(value) && value.length === 0)

/** The host's own fields are among these. */
export const storedFields = (payload: Payload): string[] =>
  payload.collections[slugsOf(payload).campaigns]?.config.flattenedFields.map(({ name }) => name) ??
  []

/** Refuses a near miss of an absent field of time or audience, and gives a warning for any other. */
export function checkUnknownFields(
  payload: Payload,
  given: unknown,
  alsoKnown: string[],
): string[] {
  if (!isRecord(given)) return []
  const known = new Set([...Object.keys(schemaFor(payload, campaignInput).shape), ...alsoKnown])
  const unknown = Object.keys(given).filter((name) => !known.has(name) && given[name] !== undefined)
  if (unknown.length === 0) return []

  const who = Object.keys(
    schemaFor(payload, audienceInput).omit({ category: true, channels: true }).shape,
  )
  const absent = ['scheduledAt', ...who].filter((field) => isAbsent(given[field]))
  const quoted = (name: string) => JSON.stringify(name.slice(0, 100))
  for (const name of unknown) {
    const meant = absent.find((field) => isNearMiss(name, field))
    if (meant) throw invalid(`There is no field ${quoted(name)}. Did you mean "${meant}"?`)
  }
  const rest = unknown.length - MOST_NAMED
  return [
    ...unknown.slice(0, MOST_NAMED).map((name) => `The unknown field ${quoted(name)} was ignored.`),
    ...(rest > 0 ? [`${rest} more unknown fields were ignored.`] : []),
  ]
}

/** The same for an action, whose input may also be a stored campaign sent back. */
export function checkCampaignFields(payload: Payload, given: unknown): string[] {
  const ignored = ['status', ...DERIVED_FIELDS]
  const stored = storedFields(payload).filter((name) => !ignored.includes(name))
  return checkUnknownFields(payload, given, ['draftId', 'idempotencyKey', ...stored])
}
