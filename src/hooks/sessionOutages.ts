// Payload takes a session that it could not look up for none. While the database is away, everyone
// would be told to sign in.
import type { CollectionAfterMeHook, Payload, PayloadRequest } from 'payload'

import { perRequest } from '../core/attachments.ts'
import type { ChanceryError } from '../core/errors.ts'
import { asOutage } from '../core/outages.ts'
import { limitMetBy } from '../core/patience.ts'
import { slugsOf } from '../core/settings.ts'

const lookUps = perRequest('userLookUps', (): { outage?: ChanceryError } => ({}))

/** No hook sees this error, and the adapter is not told whose request it serves. */
export function noteUnreadSessions(payload: Payload): void {
  const findByID = payload.findByID.bind(payload)
  payload.findByID = (options) =>
    findByID(options).catch((error: unknown) => {
      const { collection, req } = options
      if (collection === slugsOf(payload).users && req?.payloadDataLoader)
        lookUps(req as PayloadRequest).outage = asOutage(error)
      throw error
    })
}

/** The outage that left this request without a user, if one did. */
export const unreadSession = (req: PayloadRequest): ChanceryError | undefined =>
  req.user ? undefined : (limitMetBy(req) ?? lookUps(req).outage)

export const refuseUnreadSession: CollectionAfterMeHook = ({ req }) => {
  const outage = unreadSession(req)
  if (outage) throw outage
}
