import type { PayloadRequest } from 'payload'

import { toId } from '../../core/ids.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { ancestorsFirst } from './ancestry.ts'
import { lockTree, RESHAPING_FIELDS } from './treeLock.ts'

/** Locks what one transaction is about to update with `data`, or else delete, and gives it in a safe order. */
export async function prepareBulkWrite<Row extends { id: Id; deletedAt?: unknown }>(
  req: PayloadRequest,
  rows: Row[],
  data?: Record<string, unknown>,
): Promise<Row[]> {
  if (rows.length === 0) return rows
  const reshapes = data
    ? RESHAPING_FIELDS.some((field) => field in data)
    : rows.some(({ deletedAt }) => !deletedAt)
  const target = toId(req.payload, slugsOf(req.payload).nodes, data?.parent)
  await lockTree(req, reshapes ? 'exclusive' : 'shared', [...rows.map(({ id }) => id), target])
  // A folder must go to the trash before its contents, or it would come back without them.
  return !data || 'deletedAt' in data ? ancestorsFirst(req, rows) : rows
}
