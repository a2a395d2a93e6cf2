// `payloadPatches/staleUserWrites.ts` leaves the membership out of any write that is not allowed here.
import type { PayloadRequest } from 'payload'

import type { Id } from '../core/types.ts'
import { perRequest } from '../core/weakMemo.ts'

const allowedWrites = perRequest('membershipWrites', () => new Set<string>())

/** Lets this request's next write of the user include the membership, once that has been checked. */
export function allowMembershipWrite(req: PayloadRequest, id: Id): void {
  allowedWrites(req).add(String(id))
}

/** True once for each write that was allowed. */
export const takeMembershipWrite = (req: PayloadRequest, id: Id | undefined): boolean =>
  allowedWrites(req).delete(String(id))
