import type { Payload } from 'payload'

import { ChanceryError } from './errors.ts'
import type { Id, Ref } from './types.ts'

const LARGEST_SERIAL = 2 ** 31 - 1
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i

export function idOf(ref: Ref): Id
export function idOf(ref: Ref | null | undefined): Id | null
export function idOf(ref: Ref | null | undefined): Id | null {
  return (typeof ref === 'object' ? ref?.id : ref) ?? null
}

export function sameId(a: Ref | null | undefined, b: Ref | null | undefined): boolean {
  return String(idOf(a)) === String(idOf(b))
}

export const hasUuids = (payload: Payload, slug: string): boolean =>
  !payload.collections[slug]?.customIDType && payload.db.defaultIDType === 'text'

/** The id in the form that the collection stores, or undefined if it cannot be one. */
export function toId(payload: Payload, slug: string, value: unknown): Id | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined
  const text = String(value)
  const customType = payload.collections[slug]?.customIDType
  if (customType === 'text') return text === '' || text.includes('\0') ? undefined : text
  if (hasUuids(payload, slug)) return UUID.test(text) ? text.toLowerCase() : undefined
  const largest = customType ? Number.MAX_SAFE_INTEGER : LARGEST_SERIAL
  return /^[1-9]\d*$/.test(text) && Number(text) <= largest ? Number(text) : undefined
}

export function parseId(payload: Payload, slug: string, value: unknown): Id {
  const id = toId(payload, slug, value)
  if (id !== undefined) return id
  throw new ChanceryError('id.malformed', `The id is malformed. Use the id of a record in ${slug}.`)
}
