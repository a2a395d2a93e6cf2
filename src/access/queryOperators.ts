// Payload passes any operator to any field, and Postgres then fails.
import type { FlattenedField } from 'payload'

import { isRecord } from '../core/input.ts'

const EQUALITY = ['equals', 'not_equals', 'in', 'not_in', 'exists']
const ORDER = ['greater_than', 'greater_than_equal', 'less_than', 'less_than_equal']

function operatorsFor(field: FlattenedField, isInside: boolean): string[] {
  if (field.type === 'json' || field.type === 'richText')
    return isInside ? [...EQUALITY, 'like', 'not_like'] : ['exists']
  if (['text', 'textarea', 'email'].includes(field.type) && field.name !== 'id')
    return [...EQUALITY, ...ORDER, 'like', 'not_like', 'contains']
  return [
    ...EQUALITY,
    ...ORDER,
    // Payload reads these two as `equals` there, and the panel's search relies on it.
    ...(['number', 'relationship', 'text'].includes(field.type) ? ['like'] : []),
    ...('hasMany' in field && field.hasMany ? ['contains'] : []),
  ]
}

const isScalar = (value: unknown) =>
  !Array.isArray(value) && (!isRecord(value) || 'toISOString' in value)

/** `isInside` means that the path goes on into a JSON value. */
export function fitsField(
  field: FlattenedField,
  isInside: boolean,
  [operator, value]: [string, unknown],
): boolean {
  if (!operatorsFor(field, isInside).includes(operator)) return false
  if (operator.endsWith('like')) return typeof value === 'string'
  if (isInside && ['in', 'not_in'].includes(operator))
    return Array.isArray(value) && value.length > 0 && value.every(isScalar)
  return isInside ? isScalar(value) : [value].flat().every(isScalar)
}
