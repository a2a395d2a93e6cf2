import type { PayloadRequest } from 'payload'

import { type Originator, recordForEachNode } from '../../audit/record.ts'
import type { Id } from '../../core/types.ts'
import { isAnyOf, query, type Scope, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { markBytesOrphaned } from '../files/orphanedBytes.ts'

const BATCH_SIZE = 200

/** The next nodes below `root` that can go together. With the last of them comes `root` itself. */
export async function nextBatch(scope: Scope, root: Id): Promise<Id[]> {
  const { ancestry, nodes } = tablesOf(scope.payload)
  const below = async (which: SQL) => {
    const rows = await query<{ id: Id }>(
      scope,
      // With an array, Postgres seeks in the index and stops at the limit.
      sql`select n.id from ${nodes} n
          where n.parent_id = any(array(select node_id from ${ancestry} where ancestor_id = ${root}))
            and ${which} limit ${BATCH_SIZE}`,
    )
    return rows.map(({ id }) => id)
  }
  const any = await below(sql`true`)
  if (any.length < BATCH_SIZE) return [root, ...any]
  return below(sql`not exists (select from ${nodes} child where child.parent_id = n.id offset 0)`)
}

/** The bytes go after the commit, by a sweep. */
export async function destroy(
  req: PayloadRequest,
  ids: Id[],
  { root, actor, address }: Originator & { root: Id },
): Promise<void> {
  const { nodes, files } = tablesOf(req.payload)
  const theirFiles = sql`${files} where ${isAnyOf(sql`node_id`, ids)}`
  await markBytesOrphaned(req, sql`select filename from ${theirFiles}`)
  await query(req, sql`delete from ${theirFiles}`)
  const purged = await query<{ id: Id; name: string; kind: string; checksum: string | null }>(
    req,
    sql`delete from ${nodes} where ${isAnyOf(sql`id`, ids)} returning id, name, kind, checksum`,
  )
  await recordForEachNode(
    req,
    purged.map(({ kind, checksum, ...node }) => ({
      action: 'node.purge',
      node,
      actor,
      address,
      changes: { kind, checksum, with: root },
    })),
  )
}
