// Payload's bulk update and delete check access once, work on all rows at the same time, and commit
// whatever did not fail. Here each row goes through the single operation instead: all, or none.
import type {
  CollectionAfterOperationHook,
  CollectionBeforeOperationHook,
  PopulateType,
  SelectType,
  Sort,
  Where,
} from 'payload'

import { hasEmptyCondition } from '../access/queryGuard.ts'
import { ChanceryError } from '../core/errors.ts'
import { isRecord } from '../core/input.ts'
import { slugsOf } from '../core/settings.ts'
import { weakMemo } from '../core/weakMemo.ts'
import { prepareBulkWrite } from '../documents/tree/bulkWrite.ts'

const MAX_ROWS = 1000

// Keyed by the `where` that is left for Payload's own operation.
const resultFor = weakMemo('bulkResults', (): { docs?: unknown[] } => ({}))

type BulkArgs = {
  id?: unknown
  where?: Where
  data?: unknown
  limit?: number
  trash?: boolean
  sort?: Sort
  depth?: number
  select?: SelectType
  populate?: PopulateType
  showHiddenFields?: boolean
  overrideLock?: boolean
  draft?: boolean
}

export const writeOneAtATime: CollectionBeforeOperationHook = async (hook) => {
  const { operation, overrideAccess = false, req } = hook
  if (operation !== 'update' && operation !== 'delete') return
  const args: BulkArgs = hook.args
  const { where, trash, sort, draft } = args
  const data = isRecord(args.data) ? args.data : {}
  if (args.id !== undefined || !where) return

  if (!overrideAccess && hasEmptyCondition(where)) {
    throw new ChanceryError(
      'query.refused',
      'The "where" has an empty condition, which would match everything.',
    )
  }

  const common = { collection: hook.collection.slug, overrideAccess, req, trash }
  const limit = Math.min(args.limit || Infinity, MAX_ROWS + 1)
  const { docs: rows } = await req.payload.find({
    ...common,
    sort,
    where: structuredClone(where),
    limit,
    depth: 0,
    select: trash ? { deletedAt: true } : {},
    pagination: false,
  })
  if (rows.length > MAX_ROWS) {
    const message = `More than ${MAX_ROWS} records match. Narrow the "where", and repeat it.`
    throw new ChanceryError('bulk.too_many', message)
  }

  const inOrder =
    common.collection === slugsOf(req.payload).nodes
      ? await prepareBulkWrite(req, rows, operation === 'update' ? data : undefined)
      : rows
  const { depth, select, populate, showHiddenFields, overrideLock } = args
  const docs: unknown[] = []
  for (const { id, deletedAt } of inOrder) {
    // A delete purges only what was in the trash before it began.
    const scope = { ...common, trash: trash && (operation === 'update' || Boolean(deletedAt)) }
    // Trashing a folder takes its contents along, so an earlier row may have dealt with this one.
    const stillMatches = { and: [structuredClone(where), { id: { equals: id } }] }
    if ((await req.payload.count({ ...scope, where: stillMatches })).totalDocs === 0) continue
    const single = { ...scope, id, depth, select, populate, showHiddenFields, overrideLock }
    docs.push(
      await (operation === 'update'
        ? req.payload.update({ ...single, data, draft })
        : req.payload.delete(single)),
    )
  }
  args.where = { id: { exists: false } }
  resultFor(args.where).docs = docs
}

export const reportWrittenRows: CollectionAfterOperationHook = (hook) => {
  if (hook.operation !== 'update' && hook.operation !== 'delete') return hook.result
  return { ...hook.result, ...(resultFor(hook.args.where) as Partial<typeof hook.result>) }
}
