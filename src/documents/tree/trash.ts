// What is trashed together shares one `deletedAt`, so restoring a folder brings back exactly what
// went with it, and leaves what had been trashed before.
import type { Id } from '../../core/types.ts'
import { query, type Scope, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { isBelow } from './ancestry.ts'

export async function passTrashDown(
  scope: Scope,
  id: Id,
  deletedAt: { from: string | null; to: string | null },
): Promise<void> {
  await query(
    scope,
    sql`update ${tablesOf(scope.payload).nodes} n set deleted_at = ${deletedAt.to}
        where ${isBelow(scope, id)} and n.deleted_at is not distinct from ${deletedAt.from}`,
  )
}
