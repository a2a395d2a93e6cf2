import type { Payload, PayloadRequest } from 'payload'

import { recordChange } from '../../audit/record.ts'
import { isChanceryError } from '../../core/errors.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { eachApart } from '../../db/eachApart.ts'
import { lockRecord } from '../../db/records.ts'
import { NOW, query, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { releaseBytes } from '../files/spareBytes.ts'
import { isBelow, lockTree } from './ancestry.ts'
import { checkNotRetained } from './retention.ts'
import type { StoredNode } from './storedNode.ts'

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

/** Another process may have been first, or a hold may have been set above it since it was trashed. */
async function purgeIfExpired(req: PayloadRequest, { id }: { id: Id }): Promise<void> {
  await lockTree(req, 'exclusive')
  const node = await lockRecord<StoredNode>(req, slugsOf(req.payload).nodes, id)
  if (!node?.deletedAt || Date.now() - Date.parse(node.deletedAt) <= KEPT_IN_TRASH_MS) return
  await purge(req, node).catch((error: unknown) => {
    if (!isChanceryError(error) || error.code !== 'node.retained') throw error
  })
}

export async function purgeExpiredTrash(payload: Payload, signal?: AbortSignal): Promise<void> {
  const { nodes } = tablesOf(payload)
  const isDue = (alias: string) =>
    sql`${sql.identifier(alias)}.deleted_at < ${NOW} - make_interval(secs => ${KEPT_IN_TRASH_MS / 1000})`
  const roots = await query<{ id: Id }>(
    { payload },
    sql`select n.id from ${nodes} n
        where ${isDue('n')} and not exists (select from ${nodes} parent where parent.id = n.parent_id and ${isDue('parent')})`,
  )
  await eachApart(payload, roots, purgeIfExpired, signal)
}
