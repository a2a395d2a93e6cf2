// Payload applies a collection's access to the rows it returns. These are the ways in which a query
// could still learn about rows that it may not read.
import { type FlattenedField, getLocalizedPaths, type PayloadRequest, type Where } from 'payload'

import { ChanceryError } from '../core/errors.ts'
import { isRecord } from '../core/input.ts'
import { slugsOf } from '../core/settings.ts'
import { GATE_FIELD } from './gate.ts'

export type Query = { where?: Where | undefined; sort?: unknown; joins?: unknown }

const isLogical = (key: string) => ['and', 'or'].includes(key.toLowerCase())

const fieldsOf = (req: PayloadRequest, slug: string) =>
  req.payload.collections[slug]?.config.flattenedFields ?? []

const isGuarded = (req: PayloadRequest, slug: string | undefined) =>
  slug !== undefined &&
  (slug === slugsOf(req.payload).deliveries ||
    fieldsOf(req, slug).some(({ name }) => name === GATE_FIELD))

function stepsOf(req: PayloadRequest, slug: string, path: string) {
  return getLocalizedPaths({
    collectionSlug: slug,
    fields: fieldsOf(req, slug),
    incomingPath: path.replaceAll('__', '.'),
    locale: req.locale ?? undefined,
    overrideAccess: true,
    payload: req.payload,
  })
}

const entersGuarded = (req: PayloadRequest, slug: string, path: string) =>
  stepsOf(req, slug, path)
    .slice(1)
    .some(({ collectionSlug }) => isGuarded(req, collectionSlug))

function pathsIn(where: unknown): string[] {
  if (Array.isArray(where)) return where.flatMap(pathsIn)
  if (!isRecord(where)) return []
  return Object.entries(where).flatMap(([key, value]) => {
    if (isLogical(key)) return pathsIn(value)
    const nested = isRecord(value) ? pathsIn(value.contains) : []
    return [key, ...nested.map((path) => `${key}.${path}`)]
  })
}

/**
 * Gives each condition an object of its own. Payload guards a path through a relationship by adding
 * an `and` beside it, and of sibling `and` and `or` keys the adapter keeps only the last.
 */
function separated(where: Where): Where {
  const parts = Object.entries(where).map(([key, value]): Where => {
    if (Array.isArray(value)) return { [key]: value.filter(isRecord).map(separated) }
    if (!isRecord(value?.contains)) return { [key]: value }
    return { [key]: { ...value, contains: separated(value.contains as Where) } }
  })
  return parts.length === 1 && parts[0] ? parts[0] : { and: parts }
}

function refuseRevealingSort(req: PayloadRequest, slug: string, sort: unknown): void {
  const keys = [sort].flat().flatMap((key) => (typeof key === 'string' ? key.split(',') : []))
  const revealing = keys.find((key) => entersGuarded(req, slug, key.trim().replace(/^-/, '')))
  if (revealing === undefined) return
  throw new ChanceryError(
    'query.refused',
    `Sorting by "${revealing}" could reveal items that you cannot view. Sort by a field of ${slug}.`,
  )
}

function guardJoins(req: PayloadRequest, slug: string, joins: Record<string, unknown>) {
  const guarded = Object.entries(joins).map(([path, join]) => {
    const field: FlattenedField | undefined = stepsOf(req, slug, path)[0]?.field
    if (field?.type !== 'join' || !isRecord(join)) return [path, join] as const
    const targets = [field.collection].flat()
    return [path, targets.reduce((query, target) => guardQuery(req, target, query), join)] as const
  })
  return Object.fromEntries(guarded)
}

/** The same query, made safe to run for an untrusted caller. */
export function guardQuery<T extends Query>(req: PayloadRequest, slug: string, query: T): T {
  const { where, sort, joins } = query
  refuseRevealingSort(req, slug, sort)
  const reachesGuarded =
    isGuarded(req, slug) || pathsIn(where).some((path) => entersGuarded(req, slug, path))
  return {
    ...query,
    ...(isRecord(where) && reachesGuarded && { where: separated(where) }),
    ...(isRecord(joins) && { joins: guardJoins(req, slug, joins) }),
  }
}
