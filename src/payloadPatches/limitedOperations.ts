// Some reads run outside any handler or resolver, such as GraphQL's relationships and the body of an
// export. No hook surrounds an operation, so the adapter's methods enter the request's time limits.
import type { PostgresAdapter } from '@payloadcms/db-postgres'
import type { PayloadRequest } from 'payload'

import { isOwnSlug, slugsOf } from '../core/settings.ts'
import { withRequestLimits } from '../core/waitLimits.ts'
import { isForChancery } from '../endpoints/limitEndpoints.ts'
import type { Patch } from './patch.ts'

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

function limitOperations(adapter: PostgresAdapter): void {
  const { payload } = adapter
  for (const name of OPERATIONS) {
    const operation = adapter[name] as Operation
    const limited: Operation = function (this: PostgresAdapter, args) {
      const { collection, req } = args
      const isOurs =
        isOwnSlug(payload, collection) ||
        (collection === slugsOf(payload).users && isForChancery(req))
      return withRequestLimits(isOurs ? req : undefined, () => operation.call(this, args))
    }
    Object.assign(adapter, { [name]: limited })
  }
}

export const limitedOperations: Patch = { needs: OPERATIONS, onAdapter: limitOperations }
