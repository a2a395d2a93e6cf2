import type { PayloadRequest } from 'payload'

import { asRefusal, invalid } from '../../core/errors.ts'
import { asOutage } from '../../core/outages.ts'
import type { Breadcrumb, Id, NodeDoc } from '../../core/types.ts'
import { copyNode } from './copy.ts'
import { changeNode } from './readNodes.ts'
import { purgeNode, restoreNode, trashNode } from './trashAndRestore.ts'

export const BULK_ACTIONS = ['move', 'copy', 'update', 'trash', 'restore', 'purge'] as const

type Bulk = {
  action: (typeof BULK_ACTIONS)[number]
  ids: Id[]
  parent?: Id | null | undefined
  data?: Record<string, unknown> | null | undefined
}

export type BulkResult = {
  id: Id
  ok: boolean
  doc: NodeDoc | null
  /** What a copy left out. */
  skipped: Breadcrumb[]
  error: { status: number; code: string; message: string } | null
}

function stepFor(
  req: PayloadRequest,
  { action, parent, data }: Bulk,
): (id: Id) => Promise<{ doc: NodeDoc; skipped?: Breadcrumb[] }> {
  if (action === 'move' && !parent) throw invalid('parent: is required to move.')
  if (action === 'update' && !data) throw invalid('data: is required to update.')
  if (action === 'move' || action === 'update') {
    return async (id) => ({
      doc: await changeNode(req, id, action === 'move' ? { parent } : { ...data }),
    })
  }
  const step = { copy: copyNode, trash: trashNode, restore: restoreNode, purge: purgeNode }[action]
  return (id) => step(req, { id, parent })
}

/** Each node succeeds or fails by itself, in its own transaction. */
export async function applyInBulk(
  req: PayloadRequest,
  bulk: Bulk,
): Promise<{ results: BulkResult[] }> {
  if (req.transactionID)
    throw invalid(
      'A bulk action cannot join a transaction, since one refusal would roll all of it back.',
    )
  const step = stepFor(req, bulk)
  const results: BulkResult[] = []
  for (const id of new Set(bulk.ids)) {
    try {
      results.push({ id, ok: true, skipped: [], ...(await step(id)), error: null })
    } catch (err) {
      const refusal = asRefusal(err)
      if (!refusal) req.payload.logger.error({ err }, `The bulk action failed on item ${id}.`)
      const { status, code, message } = refusal ??
        asOutage(err) ?? {
          status: 500,
          code: 'internal',
          message: 'Something went wrong.',
        }
      results.push({ id, ok: false, doc: null, skipped: [], error: { status, code, message } })
    }
  }
  return { results }
}
