import type { PayloadRequest } from 'payload'

import { nodeNotFound } from '../../access/nodeAccess.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id, NodeDoc } from '../../core/types.ts'
import { findRecord, lockRow, type Unpopulated } from '../../db/records.ts'
import { queryBoolean, queryOne, type Scope, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

export type StoredNode = Unpopulated<Omit<NodeDoc, 'abilities' | 'locked'>> & {
  file: Id | null
  retentionAnnouncedAt: string | null
  /** These two describe the version that a write makes, and are not stored on the node. */
  versionNote?: string | null
  minor?: boolean | null
}

export async function findNode(req: PayloadRequest, id: Id): Promise<StoredNode> {
  const node = await findRecord<StoredNode>(req, slugsOf(req.payload).nodes, id)
  if (!node) throw nodeNotFound()
  return node
}

export async function lockNode(req: PayloadRequest, id: Id): Promise<StoredNode> {
  await lockRow(req, slugsOf(req.payload).nodes, id)
  return findNode(req, id)
}

export const isTrashed = (scope: Scope, id: Id): Promise<boolean> =>
  queryBoolean(
    scope,
    sql`select deleted_at is not null from ${tablesOf(scope.payload).nodes} where id = ${id}`,
  )

/** For records about a node, and their audit entries. It checks no rights. */
export async function describeNode(scope: Scope, id: Id) {
  const node = await queryOne<{ id: Id; name: string; isTrashed: boolean }>(
    scope,
    sql`select id, name, deleted_at is not null as "isTrashed"
        from ${tablesOf(scope.payload).nodes} where id = ${id}`,
  )
  if (!node) throw nodeNotFound()
  return node
}
