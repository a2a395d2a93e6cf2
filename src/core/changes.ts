import { stringify } from 'safe-stable-stringify'

export type Changes = Record<string, { from: unknown; to: unknown }>

/** Payload reads an unset value back as null, or as an empty list. */
const comparable = (value: unknown) =>
  value == null || (Array.isArray(value) && value.length === 0) ? '' : stringify(value)

/** The named fields that `after` gives a different value than `before`. */
export function changesBetween<T extends object>(
  before: Partial<T>,
  after: Partial<T>,
  fields: readonly (keyof T & string)[],
): Changes {
  const changed = fields.filter(
    (field) => after[field] !== undefined && comparable(before[field]) !== comparable(after[field]),
  )
  return Object.fromEntries(
    changed.map((field) => [field, { from: before[field] ?? null, to: after[field] }]),
  )
}
