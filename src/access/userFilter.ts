import type { FlattenedField, Payload, Where } from 'payload'

import { invalid } from '../core/errors.ts'
import { toId } from '../core/ids.ts'
import { instant, isRecord } from '../core/input.ts'
import { slugsOf } from '../core/settings.ts'

const EQUALITY = ['equals', 'not_equals']
const LISTS = ['in', 'not_in']
const ORDER = ['greater_than', 'greater_than_equal', 'less_than', 'less_than_equal']
const PATTERNS = ['like', 'not_like', 'contains']

/** What a field can be compared with, and how, besides by equality, a list and `exists`. */
type Kind = { expected: string; fits: (value: unknown) => boolean; operators: string[] }

const isText = (value: unknown) => typeof value === 'string'
const TEXT: Kind = { expected: 'text', fits: isText, operators: [...ORDER, ...PATTERNS] }
const OPTION: Kind = { expected: 'one of its options', fits: isText, operators: [] }
const KINDS: Partial<Record<FlattenedField['type'], Kind>> = {
  text: TEXT,
  textarea: TEXT,
  email: TEXT,
  select: OPTION,
  radio: OPTION,
  number: { expected: 'a number', fits: Number.isFinite, operators: ORDER },
  checkbox: {
    expected: 'true or false',
    fits: (value) => typeof value === 'boolean',
    operators: [],
  },
  date: {
    expected: 'an ISO 8601 date, or a time with an offset',
    fits: (value) => instant.safeParse(value).success,
    operators: ORDER,
  },
}
const idIn = (payload: Payload, slug: string): Kind => ({
  expected: `an id in ${slug}`,
  fits: (value) => toId(payload, slug, value) !== undefined,
  operators: ORDER,
})

const SECRET_NAME = /^(hash|salt|sessions|loginAttempts|lockUntil)$|password|secret|token|apikey/i

function openField(
  fields: FlattenedField[],
  [name, ...rest]: string[],
): FlattenedField | undefined {
  const field = fields.find((each) => each.name === name)
  if (
    !field ||
    field.hidden ||
    ('virtual' in field && field.virtual) ||
    field.access?.read ||
    SECRET_NAME.test(field.name)
  )
    return undefined
  if (rest.length === 0) return field
  return 'flattenedFields' in field ? openField(field.flattenedFields, rest) : undefined
}

function kindOf(payload: Payload, path: string): Kind | undefined {
  const { users, roles, departments } = slugsOf(payload)
  if (path === 'id') return idIn(payload, users)
  // Segments can name roles and departments anyway.
  if (path === 'chancery.roles') return idIn(payload, roles)
  if (path === 'chancery.department') return idIn(payload, departments)
  if (path === 'chancery.status') return OPTION
  const field = openField(payload.collections[users]?.config.flattenedFields ?? [], path.split('.'))
  if (field?.type !== 'relationship') return field && KINDS[field.type]
  return typeof field.relationTo === 'string' ? idIn(payload, field.relationTo) : undefined
}

/** What is wrong with one comparison, if anything. */
function faultOf({ expected, fits, operators }: Kind, operator: string, value: unknown) {
  const known = [...EQUALITY, ...LISTS, 'exists', ...operators]
  if (!known.includes(operator)) return `is not available. Use ${known.join(', ')}`
  if (operator === 'exists') return typeof value === 'boolean' ? undefined : 'needs true or false'
  if (LISTS.includes(operator)) {
    const isList = Array.isArray(value) && value.length > 0 && value.every(fits)
    return isList ? undefined : `needs a list that is not empty, each entry ${expected}`
  }
  if (PATTERNS.includes(operator))
    return isText(value) && value.trim() ? undefined : 'needs text that is not blank'
  const isNullCheck = value === null && EQUALITY.includes(operator)
  return isNullCheck || fits(value) ? undefined : `needs ${expected}`
}

function checkCondition(payload: Payload, path: string, operators: unknown): void {
  const kind = kindOf(payload, path)
  if (!kind) throw invalid(`criteria.where: "${path}" is not a field of users, or is secret.`)
  const given = Object.entries(isRecord(operators) ? operators : {})
  if (given.length === 0) {
    throw invalid(
      `criteria.where: "${path}" needs a condition such as { "equals": "text" } or { "in": [1, 2] }.`,
    )
  }
  for (const [operator, value] of given) {
    const fault = faultOf(kind, operator, value)
    if (fault) throw invalid(`criteria.where: "${operator}" on "${path}" ${fault}.`)
  }
}

/**
 * A segment's `where`, refused if it could probe a secret. It is also refused wherever Payload would
 * drop a part of it, which would widen the audience.
 */
export function safeUserFilter(payload: Payload, where: unknown): Where {
  const entries = Object.entries(isRecord(where) ? where : {})
  if (entries.length === 0)
    throw invalid('criteria.where: has an empty condition, which would match everyone.')
  const parts = entries.map(([key, value]): Where => {
    if (key !== 'and' && key !== 'or') {
      checkCondition(payload, key, value)
      return { [key]: value } as Where
    }
    const branches: unknown[] = Array.isArray(value) && value.length > 0 ? value : [{}]
    return { [key]: branches.map((branch) => safeUserFilter(payload, branch)) }
  })
  return { and: parts }
}
