import { createLocalReq, type Payload, type PayloadRequest } from 'payload'

import { isChanceryError } from '../../core/errors.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { eachInOwnTransaction } from '../../db/eachInOwnTransaction.ts'
import { findRecord } from '../../db/records.ts'
import { NOW, query, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { beginPurge, finishPurge, lockForPurge } from './purge.ts'
import type { StoredNode } from './storedNode.ts'

const KEPT_IN_TRASH_MS = 30 * 24 * 60 * 60 * 1000

function ignoreRetained(error: unknown): void {
  if (!isChanceryError(error) || error.code !== 'node.retained') throw error
}

/** Another process may have been first, or a hold may have been set above it since it was trashed. */
async function purgeIfExpired(req: PayloadRequest, { id }: { id: Id }): Promise<void> {
  await lockForPurge(req, id)
  const node = await findRecord<StoredNode>(req, slugsOf(req.payload).nodes, id)
  if (!node?.deletedAt || Date.now() - Date.parse(node.deletedAt) <= KEPT_IN_TRASH_MS) return
  await beginPurge(req, node).catch(ignoreRetained)
}

/** It only lists the large ones, which `resumePurges` then works through. */
export async function purgeExpiredTrash(payload: Payload, signal?: AbortSignal): Promise<void> {
  const { nodes } = tablesOf(payload)
  const isDue = (alias: string) =>
    sql`${sql.identifier(alias)}.deleted_at < ${NOW} - make_interval(secs => ${KEPT_IN_TRASH_MS / 1000})`
  const roots = await query<{ id: Id }>(
    { payload },
    sql`select n.id from ${nodes} n
        where ${isDue('n')} and not exists (select from ${nodes} parent where parent.id = n.parent_id and ${isDue('parent')})`,
  )
  await eachInOwnTransaction(payload, roots, purgeIfExpired, signal)
}

/** A failure is thrown at the end, so that it holds up no other purge. */
export async function resumePurges(payload: Payload, signal?: AbortSignal): Promise<void> {
  const req = await createLocalReq({}, payload)
  const listed = await query<{ id: Id }>(
    req,
    sql`select node_id as id from ${tablesOf(payload).purges}`,
  )
  const failures: unknown[] = []
  for (const { id } of listed) {
    await finishPurge(req, id, signal)
      .catch(ignoreRetained)
      .catch((error) => failures.push(error))
  }
  if (failures.length > 0) throw failures[0]
}
