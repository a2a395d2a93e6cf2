// Which fields a client's query names, and where each path leads.
import { type FlattenedField, getLocalizedPaths, type PayloadRequest } from 'payload'

import { isRecord } from '../core/input.ts'

/** One field that a query names. Payload adds the related collection's access only to a `filter`. */
export type Mention = {
  path: string
  use: 'filter' | 'nested filter' | 'sort'
  operators?: unknown
}

const MOST_LINKS = 5

export const isLogical = (key: string) => ['and', 'or'].includes(key.toLowerCase())

/** A path as one step for each collection on its way, seen through versions and linked virtual fields. */
export function stepsOf(
  req: PayloadRequest,
  slug: string,
  path: string,
  links = 0,
): ReturnType<typeof getLocalizedPaths> {
  const fields = req.payload.collections[slug]?.config.flattenedFields ?? []
  const dotted = path.replaceAll('__', '.')
  const steps = getLocalizedPaths({
    collectionSlug: slug,
    fields,
    incomingPath: dotted,
    locale: req.locale ?? undefined,
    overrideAccess: true,
    payload: req.payload,
    showHiddenFields: true,
  })
  if (steps[0]?.invalid && dotted.startsWith('version.'))
    return stepsOf(req, slug, dotted.slice('version.'.length), links)

  const segments = dotted.split('.')
  // A step that names no field has none, whatever Payload's type says.
  const linked = steps
    .map((step) => step.field as FlattenedField | undefined)
    .find((field) => field && 'virtual' in field && typeof field.virtual === 'string')
  if (!linked || !('virtual' in linked) || links === MOST_LINKS) return steps
  const expanded = segments.map((segment) =>
    segment === linked.name ? String(linked.virtual) : segment,
  )
  return stepsOf(req, slug, expanded.join('.'), links + 1)
}

export function mentionsInWhere(where: unknown): Mention[] {
  if (Array.isArray(where)) return where.flatMap(mentionsInWhere)
  if (!isRecord(where)) return []
  return Object.entries(where).flatMap(([path, operators]): Mention[] => {
    if (isLogical(path)) return mentionsInWhere(operators)
    const nested = isRecord(operators) ? mentionsInWhere(operators.contains) : []
    return [
      { path, use: 'filter', operators },
      ...nested.map((inner): Mention => ({ path: `${path}.${inner.path}`, use: 'nested filter' })),
    ]
  })
}

export const mentionsInSort = (sort: unknown): Mention[] =>
  [sort]
    .flat()
    .flatMap((keys) => (typeof keys === 'string' ? keys.split(',') : []))
    .map((key) => ({ path: key.trim().replace(/^-/, ''), use: 'sort' }))
