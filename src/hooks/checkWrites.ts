import type { CollectionBeforeOperationHook, PayloadRequest } from 'payload'

import { requireMember } from '../access/refusals.ts'
import { ChanceryError, invalid } from '../core/errors.ts'
import { parseId, toId } from '../core/ids.ts'
import { isRecord } from '../core/input.ts'
import type { Id } from '../core/types.ts'
import type { WriteRules } from '../core/write.ts'
import { lockRow } from '../db/records.ts'
import { requireTransaction } from '../db/transactions.ts'

/** The id that an operation names. REST reads "12abc" as 12, so its own text is checked. */
export function idInOperation(req: PayloadRequest, slug: string, args: object): Id | undefined {
  const { collection, id: inRoute } = req.routeParams ?? {}
  if (!('id' in args) || args.id === undefined) return undefined
  if (collection === slug && inRoute !== undefined) parseId(req.payload, slug, inRoute)
  return parseId(req.payload, slug, args.id)
}

/**
 * Puts each single write to `rules` before Payload reads anything, and passes on the data that they
 * return. Payload's own access functions never see where a write is going.
 */
export const checkWrites =
  (rules: WriteRules): CollectionBeforeOperationHook =>
  async (hook) => {
    const { collection, operation, overrideAccess, req } = hook
    if (operation !== 'create' && operation !== 'update' && operation !== 'delete') return
    const args: { data?: unknown; trash?: boolean; draft?: boolean } = hook.args
    if (!overrideAccess) await requireMember(req)
    await requireTransaction(req)

    const data = args.data ?? {}
    if (!isRecord(data)) throw invalid('The body must be a JSON object.')
    const write = {
      req,
      data,
      isTrusted: overrideAccess === true,
      inTrash: args.trash === true,
      isDraft: args.draft === true,
    }
    const id = idInOperation(req, collection.slug, args)
    if (operation === 'create') args.data = await rules.create(write)
    else if (id === undefined) return
    else if (operation === 'update') args.data = await rules.update(write, id)
    else await rules.delete(write, id)
  }

/** For records that only Chancery writes. This binds host code with `overrideAccess` as well. */
export const refuseWrites =
  (message: string): CollectionBeforeOperationHook =>
  ({ operation }) => {
    if (['create', 'update', 'delete'].includes(operation)) {
      throw new ChanceryError('record.immutable', message)
    }
  }

/** For collections whose rules do not lock the row themselves. */
export const lockBeforeUpdate: CollectionBeforeOperationHook = async ({
  args,
  collection,
  operation,
  req,
}) => {
  const id =
    operation === 'update' && 'id' in args ? toId(req.payload, collection.slug, args.id) : undefined
  if (id !== undefined) await lockRow(req, collection.slug, id)
}
