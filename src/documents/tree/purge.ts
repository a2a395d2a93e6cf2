import { createLocalReq, type Payload, type PayloadRequest } from 'payload'

import { recordChange } from '../../audit/record.ts'
import { isChanceryError } from '../../core/errors.ts'
import type { Id } from '../../core/types.ts'
import { NOW, query, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction } from '../../db/transactions.ts'
import { releaseBytes } from '../files/spareBytes.ts'
import { isBelow, lockTree } from './ancestry.ts'
import { checkNotRetained } from './retention.ts'
import { lockNode, type StoredNode } from './storedNode.ts'

const KEPT_IN_TRASH_MS = 30 * 24 * 60 * 60 * 1000

/** Destroys a trashed node and all below it. The bytes go after the commit, by a sweep. */
export async function purge(req: PayloadRequest, node: StoredNode): Promise<void> {
  const { nodes, files } = tablesOf(req.payload)
  await checkNotRetained(req, node)
  const doomed = sql`(select ${node.id} union all select n.id from ${nodes} n where ${isBelow(req, node.id)})`
  await releaseBytes(req, sql`select filename from ${files} where node_id in ${doomed}`)
  await query(req, sql`delete from ${files} where node_id in ${doomed}`)
  const purged = await query<{ id: Id; name: string; kind: string; checksum: string | null }>(
    req,
    sql`delete from ${nodes} where id in ${doomed} returning id, name, kind, checksum`,
  )
  for (const { kind, checksum, ...each } of purged) {
    await recordChange(req, {
      action: 'node.purge',
      node: each,
      changes: { kind, checksum, with: node.id },
    })
  }
}

export async function purgeExpiredTrash(payload: Payload, signal?: AbortSignal): Promise<void> {
  const { nodes } = tablesOf(payload)
  const req = await createLocalReq({}, payload)
  const isDue = (alias: string) =>
    sql`${sql.identifier(alias)}.deleted_at < ${NOW} - make_interval(secs => ${KEPT_IN_TRASH_MS / 1000})`
  const roots = await query<{ id: Id }>(
    req,
    sql`select n.id from ${nodes} n
        where ${isDue('n')} and not exists (select from ${nodes} parent where parent.id = n.parent_id and ${isDue('parent')})`,
  )
  for (const { id } of roots) {
    if (signal?.aborted) return
    await inTransaction(req, async () => {
      await lockTree(req, 'exclusive')
      const node = await lockNode(req, id)
      if (node.deletedAt && Date.now() - Date.parse(node.deletedAt) > KEPT_IN_TRASH_MS)
        await purge(req, node)
    }).catch((error: unknown) => {
      // Another process was first, or a hold has been set above it since.
      if (!isChanceryError(error)) throw error
    })
  }
}
