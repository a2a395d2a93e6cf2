// A small purge is one transaction. A large one is listed by that transaction, and then goes leaves
// first in batches that each commit, so that what is left is always a whole tree in the trash.
import { createLocalReq, type PayloadRequest } from 'payload'

import { type Originator, originatorOf, recordChange } from '../../audit/record.ts'
import { ChanceryError, isChanceryError } from '../../core/errors.ts'
import type { Id } from '../../core/types.ts'
import { query, queryBoolean, queryOne, type Scope, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { afterCommit, inTransaction, lock } from '../../db/transactions.ts'
import { isBelow, selfAndAncestorIds } from './ancestry.ts'
import { destroy, nextBatch } from './destroy.ts'
import { checkNotRetained, isUnderRetention } from './retention.ts'
import { describeNode, isTrashed, type StoredNode } from './storedNode.ts'
import { lockTree } from './treeLock.ts'

type Purge = Originator & { id: Id; parent: Id | null }

/** One batch runs at a time on the whole site, and none while this transaction lasts. */
export const pausePurges = (scope: Scope) => lock(scope, 'purge')

/** Sharing the cabinet's lock keeps out a restore, a move and a hold, and lets other writes through. */
export async function lockForPurge(scope: Scope, id: Id): Promise<void> {
  await lockTree(scope, 'shared', [id])
  await pausePurges(scope)
}

/** Destroys a trashed node and all below it, or lists it for `finishPurge`. True if it is gone. */
export async function beginPurge(req: PayloadRequest, node: StoredNode): Promise<boolean> {
  await lockForPurge(req, node.id)
  await checkNotRetained(req, node)
  const batch = await nextBatch(req, node.id)
  if (batch.includes(node.id)) {
    await destroy(req, batch, { root: node.id })
    return true
  }
  const { actor, address } = originatorOf(req)
  await query(
    req,
    sql`insert into ${tablesOf(req.payload).purges} (node_id, actor, address)
        values (${node.id}, ${JSON.stringify(actor)}, ${address}) on conflict do nothing`,
  )
  return false
}

const stopped = (code: 'node.retained' | 'write.conflict', cause: string) =>
  new ChanceryError(code, `The purge has stopped, since ${cause}. What is left is in the trash.`)

const RETAINED = 'a retention period or legal hold now covers this item'
const NEEDED = 'another record of this site needs one of the items'

/** Postgres's class 23: such as a required relationship in a collection of the host. */
const breaksConstraint = (error: unknown): boolean =>
  error instanceof Error &&
  (('code' in error && /^23\d{3}$/.test(String(error.code))) || breaksConstraint(error.cause))

/** True if there is more to do. */
async function purgeBatch(req: PayloadRequest, id: Id): Promise<boolean> {
  const { nodes, purges } = tablesOf(req.payload)
  await lockForPurge(req, id)
  const purge = await queryOne<Purge>(
    req,
    sql`select n.id, n.parent_id as parent, p.actor, p.address from ${purges} p join ${nodes} n on n.id = p.node_id
        where n.id = ${id} and n.deleted_at is not null`,
  )
  if (!purge) return false
  if (await isUnderRetention(req, purge)) throw stopped('node.retained', RETAINED)
  await destroy(req, await nextBatch(req, id), { ...purge, root: id })
  return true
}

/** What is left can then be restored. */
const giveUp = (req: PayloadRequest, id: Id, cause: string) =>
  inTransaction(req, async () => {
    const { purges } = tablesOf(req.payload)
    await lockForPurge(req, id)
    if (!(await queryOne(req, sql`delete from ${purges} where node_id = ${id} returning 1`))) return
    const node = await describeNode(req, id)
    await recordChange(req, { action: 'purge.stop', node, changes: { cause } })
  })

/** Works a listed purge to its end. After an outage or a crash it stays listed, and a sweep goes on. */
export async function finishPurge(req: PayloadRequest, id: Id, signal?: AbortSignal) {
  try {
    while (!signal?.aborted && (await inTransaction(req, () => purgeBatch(req, id))));
  } catch (error) {
    const isRetained = isChanceryError(error) && error.code === 'node.retained'
    if (!isRetained && !breaksConstraint(error)) throw error
    await giveUp(req, id, isRetained ? 'retained' : 'needed')
    throw isRetained ? error : stopped('write.conflict', NEEDED)
  }
}

/** The caller is answered once all of it is gone. */
export async function purge(req: PayloadRequest, node: StoredNode): Promise<void> {
  if (await beginPurge(req, node)) return
  await afterCommit(req, async () => {
    // The request itself still names the transaction that has just ended.
    const own = await createLocalReq({ req: { headers: req.headers } }, req.payload)
    await finishPurge(own, node.id)
    // A sweep may have been the one to give up.
    if (await isTrashed(own, node.id)) throw stopped('write.conflict', `${RETAINED}, or ${NEEDED}`)
  })
}

/** A restore would bring back a folder with gaps, or what is about to be destroyed. */
export async function checkNotBeingPurged(scope: Scope, node: StoredNode): Promise<void> {
  const { nodes, purges } = tablesOf(scope.payload)
  const overlaps = sql`exists (
    select from ${purges} p join ${nodes} n on n.id = p.node_id
    where n.id = ${node.id} or n.id in ${selfAndAncestorIds(scope, node.parent)}
      or (${isBelow(scope, node.id)} and n.deleted_at = ${node.deletedAt}))`
  if (!(await queryBoolean(scope, overlaps))) return
  throw new ChanceryError(
    'node.being_purged',
    'This item, or a part of it, is being deleted for ever. Look at the trash again in a moment.',
  )
}
