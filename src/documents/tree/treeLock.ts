// Each cabinet has a lock. Whatever reshapes its tree or what that passes down holds the lock alone,
// and every other write to a node shares it. So no write builds on an ancestry that is about to
// change, and none waits for work in another cabinet.
import type { Id } from '../../core/types.ts'
import { allowLongStatements } from '../../core/waitLimits.ts'
import { weakMemo } from '../../core/weakMemo.ts'
import { isAnyOf, query, type Scope, sessionOf, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { lock, requireTransaction } from '../../db/transactions.ts'

export type LockMode = 'shared' | 'exclusive'

/** A change of one of these holds the lock alone. A hold or a period must not slip past a purge. */
export const RESHAPING_FIELDS = [
  'parent',
  'visibility',
  'inheritPermissions',
  'deletedAt',
  'legalHold',
  'retainUntil',
] as const

/** The nodes whose cabinets a transaction holds. Nobody else can move them out. */
const covered = weakMemo('lockedNodes', () => new Map<Id, LockMode>())

/** `which` is a condition on the node that the query calls `n`. */
function cabinetsOf(scope: Scope, which: SQL) {
  const { ancestry, nodes } = tablesOf(scope.payload)
  return query<{ cabinet: Id; nodes: Id[] }>(
    scope,
    sql`select coalesce((select up.ancestor_id from ${ancestry} up where up.node_id = n.parent_id
                         order by up.distance desc limit 1), n.id) as cabinet, json_agg(n.id) as nodes
        from ${nodes} n where ${which} group by 1 order by 1`,
  )
}

/** Locks the cabinets of all the nodes that meet the condition, and gives those nodes. */
export async function lockCabinetsWhere(scope: Scope, mode: LockMode, which: SQL): Promise<Id[]> {
  // Whoever holds it alone may change a whole subtree in one statement.
  if (mode === 'exclusive') allowLongStatements()
  const held = new Set<Id>()
  // While this waits, a node may be moved to another cabinet.
  for (;;) {
    const found = await cabinetsOf(scope, which)
    const lacking = found.filter(({ cabinet }) => !held.has(cabinet))
    if (lacking.length === 0) return found.flatMap(({ nodes }) => nodes)
    for (const { cabinet } of lacking) {
      await lock(scope, `tree:${cabinet}`, mode)
      held.add(cabinet)
    }
  }
}

/** Locks the cabinets of these nodes, all in one call, since two calls could deadlock with another's. */
export async function lockTree(
  scope: Scope,
  mode: LockMode,
  nodes: (Id | null | undefined)[],
): Promise<void> {
  await requireTransaction(scope)
  const known = covered((await sessionOf(scope)) ?? scope)
  const ids = nodes.filter((id) => id != null && ![mode, 'exclusive'].includes(known.get(id) ?? ''))
  if (ids.length === 0) return
  for (const id of await lockCabinetsWhere(scope, mode, isAnyOf(sql`n.id`, ids)))
    known.set(id, mode)
}
