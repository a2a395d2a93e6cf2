// Tells Chancery's requests from the host's, so that only they get time limits. The patches named
// `limited...` do the same where Payload begins the work.
import type { CollectionConfig, Endpoint, PayloadRequest } from 'payload'

import { routesInUse } from '../core/parts.ts'
import { type Settings, settingsOf } from '../core/settings.ts'
import { withRequestLimits } from '../core/waitLimits.ts'
import { weakMemo } from '../core/weakMemo.ts'

/** Handlers to leave as they are: the host's own, and those that are limited already. */
const exempt = weakMemo('exemptHandlers', () => new WeakSet<object>())(process)

/** The routes that a host adds to its users, or to Chancery's collections, keep their time. */
export function exemptHostEndpoints(users: CollectionConfig, { extend }: Settings): void {
  for (const { endpoints } of [users, ...Object.values(extend)])
    for (const { handler } of endpoints || []) exempt.add(handler)
}

export function limitEndpoint(endpoint: Endpoint): Endpoint {
  if (exempt.has(endpoint.handler)) return endpoint
  const handler: Endpoint['handler'] = (req) =>
    withRequestLimits(req, async () => endpoint.handler(req))
  exempt.add(handler)
  return { ...endpoint, handler }
}

/** What a GraphQL request asks for is not yet known when its user is looked up, so each counts. */
export function isForChancery({
  payload,
  pathname,
  payloadAPI,
}: Partial<PayloadRequest> = {}): boolean {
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
