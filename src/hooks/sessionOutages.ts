// A request whose user could not be looked up is told of the outage, and not to sign in.
import type { CollectionAfterMeHook, PayloadRequest } from 'payload'

import type { ChanceryError } from '../core/errors.ts'
import { asOutage } from '../core/outages.ts'
import { limitMetBy } from '../core/waitLimits.ts'
import { perRequest } from '../core/weakMemo.ts'

const lookUps = perRequest('userLookUps', (): { outage?: ChanceryError } => ({}))

export function rememberFailedLookUp(req: PayloadRequest, error: unknown): void {
  lookUps(req).outage = asOutage(error)
}

/** The outage that left this request without a user, if one did. */
export const sessionOutage = (req: PayloadRequest): ChanceryError | undefined =>
  req.user ? undefined : (limitMetBy(req) ?? lookUps(req).outage)

export const refuseOnSessionOutage: CollectionAfterMeHook = ({ req }) => {
  const outage = sessionOutage(req)
  if (outage) throw outage
}
