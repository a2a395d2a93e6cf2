// With read replicas, Payload reads from one outside a transaction, and no option exempts a collection.
// A replica may lag behind a revocation, so users and Chancery's collections come from the primary.
import type { PostgresAdapter } from '@payloadcms/db-postgres'

import { slugsOf } from '../core/settings.ts'
import type { Patch } from './patch.ts'

function install(adapter: PostgresAdapter): void {
  const { payload, find, findOne, findDistinct, count } = adapter

  function adapterFor(collection: string): PostgresAdapter {
    const standIn = Object.create(adapter) as PostgresAdapter
    if (adapter.primaryDrizzle && Object.values(slugsOf(payload)).includes(collection))
      standIn.drizzle = adapter.primaryDrizzle
    return standIn
  }

  adapter.find = (args) => find.bind(adapterFor(args.collection))(args)
  adapter.findOne = (args) => findOne.bind(adapterFor(args.collection))(args)
  adapter.findDistinct = (args) => findDistinct.call(adapterFor(args.collection), args)
  adapter.count = (args) => count.call(adapterFor(args.collection), args)
}

export const primaryReads: Patch = {
  needs: ['find', 'findOne', 'findDistinct', 'count'],
  onAdapter: install,
}
