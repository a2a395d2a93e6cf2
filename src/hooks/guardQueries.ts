import type { CollectionBeforeOperationHook } from 'payload'

import { guardQuery, type Query } from '../access/queryGuard.ts'
import { limitMetBy } from '../core/waitLimits.ts'

/** Belongs on every collection, the host's too, since any of them may point at a node. */
export const guardQueries: CollectionBeforeOperationHook = ({
  args,
  collection,
  overrideAccess,
  req,
}) => {
  // Its user could not be looked up, and it must not go on as nobody's.
  const limitMet = req.user ? undefined : limitMetBy(req)
  if (limitMet) throw limitMet
  if (!overrideAccess) Object.assign(args, guardQuery(req, collection.slug, args as Query))
}
