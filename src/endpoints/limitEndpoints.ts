// Tells Chancery's requests from the host's, at each place where one can begin to wait for Postgres.
import type { PostgresAdapter } from '@payloadcms/db-postgres'
import type { GraphQLFieldConfig } from 'graphql'
import type { CollectionConfig, Endpoint, Payload, PayloadRequest } from 'payload'

import { attachment } from '../core/attachments.ts'
import { routesInUse } from '../core/parts.ts'
import { forRequest } from '../core/patience.ts'
import { isOwnSlug, type Settings, settingsOf, slugsOf } from '../core/settings.ts'
import type { SchemaContext } from './graphql/resultTypes.ts'

type Field = GraphQLFieldConfig<unknown, { req: PayloadRequest }>
type Operation = (args: { collection: string; req?: Partial<PayloadRequest> }) => Promise<unknown>

const OPERATIONS = [
  'count',
  'create',
  'deleteMany',
  'deleteOne',
  'find',
  'findDistinct',
  'findOne',
  'updateMany',
  'updateOne',
  'upsert',
] as const

/** What Payload puts before a collection's name to name its queries and mutations. */
const GRAPHQL_VERBS =
  /^(count|create|delete|docAccess|duplicate|forgotPassword|initialized|login|logout|me|refreshToken|resetPassword|unlock|update|verifyEmail)/

/** Functions to leave as they are: the host's own, and those that are limited already. */
const settled = attachment('settledHandlers', () => new WeakSet<object>())(process)

/** The routes that a host adds to its users, or to Chancery's collections, keep their time. */
export function exemptHostEndpoints(users: CollectionConfig, { extend }: Settings): void {
  for (const { endpoints } of [users, ...Object.values(extend)])
    for (const { handler } of endpoints || []) settled.add(handler)
}

export function limitEndpoint(endpoint: Endpoint): Endpoint {
  if (settled.has(endpoint.handler)) return endpoint
  const handler: Endpoint['handler'] = (req) => forRequest(req, async () => endpoint.handler(req))
  settled.add(handler)
  return { ...endpoint, handler }
}

/** What a GraphQL request asks for is not yet known when its user is looked up, so each counts. */
function isForChancery({ payload, pathname, payloadAPI }: Partial<PayloadRequest> = {}): boolean {
  if (!payload) return false
  const settings = settingsOf(payload)
  const collections = Object.values(settings.slugs).map((slug) => `/${slug}`)
  const api = payload.config.routes.api.replace(/\/$/, '')
  return (
    payloadAPI === 'GraphQL' ||
    [...Object.values(routesInUse(settings)), ...collections].some((prefix) =>
      `${pathname}/`.includes(`${api}${prefix}/`),
    )
  )
}

/** The collections' routes, and the authentication before any route. Safe to repeat. */
export function limitRoutes(payload: Payload): void {
  for (const slug of Object.values(slugsOf(payload))) {
    const config = payload.collections[slug]?.config
    if (config?.endpoints) config.endpoints = config.endpoints.map(limitEndpoint)
  }
  payload.authStrategies = payload.authStrategies?.map((strategy) => {
    if (settled.has(strategy)) return strategy
    const limited: typeof strategy = {
      ...strategy,
      authenticate: (args) =>
        forRequest(isForChancery(args.req) ? args.req : undefined, async () =>
          strategy.authenticate(args),
        ),
    }
    settled.add(limited)
    return limited
  })
}

/** The queries or mutations that Payload has made for the collections. */
export function limitResolvers(
  fields: Record<string, Field>,
  { collections }: SchemaContext,
  { slugs }: Settings,
): void {
  const names = Object.values(slugs).flatMap((slug) => {
    const { type, paginatedType } = collections[slug]?.graphQL ?? {}
    return [type?.name, paginatedType?.name]
  })
  for (const [name, field] of Object.entries(fields)) {
    const { resolve } = field
    if (!resolve || ![name, name.replace(GRAPHQL_VERBS, '')].some((each) => names.includes(each)))
      continue
    field.resolve = (source, args, context, info) =>
      forRequest(context.req, async () => await resolve(source, args, context, info))
  }
}

/** What runs outside a handler or resolver: GraphQL's relationships, and the body of an export. */
export function limitOperations(adapter: PostgresAdapter): void {
  const { payload } = adapter
  for (const name of OPERATIONS) {
    const operation = adapter[name] as Operation
    const limited: Operation = function (this: PostgresAdapter, args) {
      const { collection, req } = args
      const isOurs =
        isOwnSlug(payload, collection) ||
        (collection === slugsOf(payload).users && isForChancery(req))
      return forRequest(isOurs ? req : undefined, () => operation.call(this, args))
    }
    Object.assign(adapter, { [name]: limited })
  }
}
