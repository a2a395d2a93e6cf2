import type { FlattenedField, Payload, Where } from 'payload'

import { invalid } from '../core/errors.ts'
import { isRecord } from '../core/input.ts'
import { slugsOf } from '../core/settings.ts'

const OPERATORS = [
  'equals',
  'not_equals',
  'greater_than',
  'greater_than_equal',
  'less_than',
  'less_than_equal',
  'like',
  'not_like',
  'contains',
  'in',
  'not_in',
  'exists',
]
const FILTERABLE_TYPES = [
  'text',
  'textarea',
  'email',
  'number',
  'date',
  'checkbox',
  'select',
  'radio',
  'relationship',
]
/** Segments can name roles and departments anyway. */
const OPEN_PATHS = ['id', 'chancery.roles', 'chancery.department', 'chancery.status']
const SECRET_NAME = /^(hash|salt|sessions|loginAttempts|lockUntil)$|password|secret|token|apikey/i

function isOpen(fields: FlattenedField[], [name, ...rest]: string[]): boolean {
  const field = fields.find((each) => each.name === name)
  if (
    !field ||
    field.hidden ||
    ('virtual' in field && field.virtual) ||
    field.access?.read ||
    SECRET_NAME.test(field.name)
  )
    return false
  if (rest.length === 0) return FILTERABLE_TYPES.includes(field.type)
  return 'flattenedFields' in field && isOpen(field.flattenedFields, rest)
}

function checkCondition(payload: Payload, path: string, operators: unknown): void {
  const fields = payload.collections[slugsOf(payload).users]?.config.flattenedFields ?? []
  if (!OPEN_PATHS.includes(path) && !isOpen(fields, path.split('.'))) {
    throw invalid(`criteria.where: "${path}" is not a field of users, or is secret.`)
  }
  const given = Object.entries(isRecord(operators) ? operators : {})
  const fits = ([operator, value]: [string, unknown]) => {
    if (['in', 'not_in'].includes(operator))
      return Array.isArray(value) && value.every((each) => typeof each !== 'object')
    return (
      OPERATORS.includes(operator) &&
      (operator.endsWith('like')
        ? typeof value === 'string'
        : value === null || typeof value !== 'object')
    )
  }
  if (given.length === 0 || !given.every(fits)) {
    throw invalid(
      `criteria.where: "${path}" needs a condition such as { "equals": "text" } or { "in": [1, 2] }.`,
    )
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
