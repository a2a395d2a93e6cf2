import type { CollectionBeforeOperationHook } from 'payload'

import { guardQuery, type Query } from '../access/queryGuard.ts'

/** Belongs on every collection, the host's too, since any of them may point at a node. */
export const guardQueries: CollectionBeforeOperationHook = ({
  args,
  collection,
  overrideAccess,
  req,
}) => {
  if (!overrideAccess) Object.assign(args, guardQuery(req, collection.slug, args as Query))
}
