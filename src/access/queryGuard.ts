// Payload applies a collection's access to the rows it returns. These are the ways in which a query
// could still learn about rows that it may not read.
import type { PayloadRequest, Where } from 'payload'
import { validOperators } from 'payload/shared'

import { ChanceryError } from '../core/errors.ts'
import { isRecord } from '../core/input.ts'
import { isOwnSlug, slugsOf } from '../core/settings.ts'
import { fitsField } from './queryOperators.ts'
import { isLogical, type Mention, mentionsInSort, mentionsInWhere, stepsOf } from './queryPaths.ts'

export type Query = { where?: Where | undefined; sort?: unknown; joins?: unknown }

const refused = (message: string) => new ChanceryError('query.refused', message)

/** Every member reads all roles and departments, so their order tells nothing. */
function isConfidential(req: PayloadRequest, slug: string | undefined): boolean {
  const { roles, departments } = slugsOf(req.payload)
  return isOwnSlug(req.payload, slug) && slug !== roles && slug !== departments
}

function checkMention(req: PayloadRequest, slug: string, { path, use, operators }: Mention): void {
  const steps = stepsOf(req, slug, path)
  const last = steps.at(-1)
  if (!last || last.invalid) return
  // Payload refuses a filter on a hidden field, such as a reset token, but sorts by one.
  const isSecret = use === 'sort' && last.field.hidden
  if (isSecret && Object.values(slugsOf(req.payload)).includes(last.collectionSlug ?? '')) {
    throw refused(`There is no field "${path}" to sort by.`)
  }
  if (!steps.some(({ collectionSlug }) => isOwnSlug(req.payload, collectionSlug))) return

  if (use !== 'filter' && steps.slice(1).some((step) => isConfidential(req, step.collectionSlug))) {
    throw refused(
      `A ${use} on "${path}" could reveal items that you cannot view. Use a field of the record itself.`,
    )
  }
  const isInside = !last.path.endsWith(last.field.name)
  const wrong = Object.entries(isRecord(operators) ? operators : {}).find(
    (entry) => !fitsField(last.field, isInside, entry),
  )
  if (wrong) throw refused(`"${path}" cannot be filtered by "${wrong[0]}" with that value.`)
}

/** Payload checks a second hop without waiting for it, and a refusal there can end the process. */
function checkLength(req: PayloadRequest, slug: string, { path }: Mention): void {
  const steps = stepsOf(req, slug, path).filter((step) => step.path !== 'id')
  if (
    steps.length <= 2 ||
    !steps.some(({ collectionSlug }) => isOwnSlug(req.payload, collectionSlug))
  )
    return
  throw refused(`"${path}" goes through several relationships. Go through one at most.`)
}

/**
 * Gives each condition an object of its own. Payload guards a path through a relationship by adding
 * an `and` beside it, and of sibling `and` and `or` keys the adapter keeps only the last.
 */
export function withSeparateConditions(where: Where): Where {
  const parts = Object.entries(where).map(([key, value]): Where => ({
    [key]: Array.isArray(value) ? value.filter(isRecord).map(withSeparateConditions) : value,
  }))
  return parts.length <= 1 ? (parts[0] ?? {}) : { and: parts }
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
  if (where && !isRecord(where) && isOwnSlug(req.payload, slug))
    throw refused('"where" must be an object.')
  for (const mention of [...mentionsInWhere(where), ...mentionsInSort(sort)]) {
    checkLength(req, slug, mention)
    checkMention(req, slug, mention)
  }
  return {
    ...query,
    ...(isRecord(where) && { where: withSeparateConditions(where) }),
    ...(isRecord(joins) && { joins: guardJoins(req, slug, joins) }),
  }
}

/** Is there a part that Payload would drop, or take to mean every row? */
export function hasEmptyCondition(where: unknown): boolean {
  const entries = Object.entries(isRecord(where) ? where : {})
  const isEmpty = ([key, value]: [string, unknown]) => {
    if (isLogical(key))
      return !Array.isArray(value) || value.length === 0 || value.some(hasEmptyCondition)
    const given = Object.values(isRecord(value) ? value : {})
    return given.length === 0 || given.includes(undefined)
  }
  return entries.length === 0 || entries.some(isEmpty)
}

/** The operators in a `where` that Payload does not know, and would drop. */
export const unknownOperators = (where: Where): string[] =>
  mentionsInWhere(where)
    .flatMap(({ operators }) => Object.keys(isRecord(operators) ? operators : {}))
    .filter((operator) => !validOperators.some((known) => known === operator))
