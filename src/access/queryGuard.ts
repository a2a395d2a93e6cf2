// Payload applies a collection's access to the rows it returns. These are the ways in which a query
// could still learn about rows that it may not read.
import { getLocalizedPaths, type PayloadRequest, type Where } from 'payload'

import { ChanceryError } from '../core/errors.ts'
import { isRecord } from '../core/input.ts'
import { isOwnSlug, slugsOf } from '../core/settings.ts'

export type Query = { where?: Where | undefined; sort?: unknown; joins?: unknown }

/** One field that a query names. Payload adds the related collection's access only to a `filter`. */
type Mention = { path: string; use: 'filter' | 'nested filter' | 'sort'; operators?: unknown }

const refused = (message: string) => new ChanceryError('query.refused', message)

/** Every member reads all roles and departments, so their order tells nothing. */
function isConfidential(req: PayloadRequest, slug: string | undefined): boolean {
  const { roles, departments } = slugsOf(req.payload)
  return isOwnSlug(req.payload, slug) && slug !== roles && slug !== departments
}

function stepsOf(req: PayloadRequest, slug: string, path: string) {
  return getLocalizedPaths({
    collectionSlug: slug,
    fields: req.payload.collections[slug]?.config.flattenedFields ?? [],
    incomingPath: path.replaceAll('__', '.'),
    locale: req.locale ?? undefined,
    overrideAccess: true,
    payload: req.payload,
  })
}

function mentionsInWhere(where: unknown): Mention[] {
  if (Array.isArray(where)) return where.flatMap(mentionsInWhere)
  if (!isRecord(where)) return []
  return Object.entries(where).flatMap(([path, operators]): Mention[] => {
    if (['and', 'or'].includes(path.toLowerCase())) return mentionsInWhere(operators)
    const nested = isRecord(operators) ? mentionsInWhere(operators.contains) : []
    return [
      { path, use: 'filter', operators },
      ...nested.map((inner): Mention => ({ path: `${path}.${inner.path}`, use: 'nested filter' })),
    ]
  })
}

const mentionsInSort = (sort: unknown): Mention[] =>
  [sort]
    .flat()
    .flatMap((keys) => (typeof keys === 'string' ? keys.split(',') : []))
    .map((key) => ({ path: key.trim().replace(/^-/, ''), use: 'sort' }))

function checkValues({ path, operators }: Mention): void {
  for (const [operator, value] of Object.entries(isRecord(operators) ? operators : {})) {
    const isWrong = operator.endsWith('like')
      ? typeof value !== 'string'
      : [value]
          .flat()
          .some((each) => Array.isArray(each) || (isRecord(each) && !('toISOString' in each)))
    if (isWrong) throw refused(`The value for "${operator}" on "${path}" has the wrong shape.`)
  }
}

/** Refuses what is unsafe, and tells whether the path has to do with Chancery at all. */
function checkMention(req: PayloadRequest, slug: string, mention: Mention): boolean {
  const { path, use } = mention
  const steps = stepsOf(req, slug, path)
  if (!steps.some(({ collectionSlug }) => isOwnSlug(req.payload, collectionSlug))) return false

  if (use !== 'filter' && steps.slice(1).some((step) => isConfidential(req, step.collectionSlug))) {
    throw refused(
      `A ${use} on "${path}" could reveal items that you cannot view. Use a field of ${slug}.`,
    )
  }
  // Payload checks a second hop without waiting for it, and a refusal there can end the process.
  if (steps.filter((step) => step.path !== 'id').length > 2) {
    throw refused(`"${path}" goes through several relationships. Go through one at most.`)
  }
  checkValues(mention)
  return true
}

/**
 * Gives each condition an object of its own. Payload guards a path through a relationship by adding
 * an `and` beside it, and of sibling `and` and `or` keys the adapter keeps only the last.
 */
function separated(where: Where): Where {
  const parts = Object.entries(where).map(([key, value]): Where => ({
    [key]: Array.isArray(value) ? value.filter(isRecord).map(separated) : value,
  }))
  return parts.length === 1 && parts[0] ? parts[0] : { and: parts }
}

function guardJoins(req: PayloadRequest, slug: string, joins: Record<string, unknown>) {
  const guarded = Object.entries(joins).map(([path, join]) => {
    const field = stepsOf(req, slug, path)[0]?.field
    if (field?.type !== 'join' || !isRecord(join)) return [path, join] as const
    const targets = [field.collection].flat()
    return [path, targets.reduce((query, target) => guardQuery(req, target, query), join)] as const
  })
  return Object.fromEntries(guarded)
}

/** The same query, made safe to run for an untrusted caller. */
export function guardQuery<T extends Query>(req: PayloadRequest, slug: string, query: T): T {
  const { where, sort, joins } = query
  const mentions = [...mentionsInWhere(where), ...mentionsInSort(sort)]
  const involvesUs = mentions.filter((mention) => checkMention(req, slug, mention)).length > 0
  return {
    ...query,
    ...(isRecord(where) && involvesUs && { where: separated(where) }),
    ...(isRecord(joins) && { joins: guardJoins(req, slug, joins) }),
  }
}
