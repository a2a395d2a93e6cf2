import type { Id } from '../../core/types.ts'
import { isAnyOf, query, type Scope, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

export type AncestryEntry = { id: Id; parent: Id | null; isCut: boolean }

/** Is the node that the query calls `n` anywhere below this one? */
export const isBelow = (scope: Scope, id: Id): SQL =>
  sql`n.parent_id in (select node_id from ${tablesOf(scope.payload).ancestry} where ancestor_id = ${id})`

/** A subquery of the ids of a container and all its ancestors. */
export const selfAndAncestorIds = (scope: Scope, id: Id | null): SQL =>
  sql`(select ancestor_id from ${tablesOf(scope.payload).ancestry} where node_id = ${id})`

/** The same nodes, each after its ancestors, and otherwise in the order given. */
export async function ancestorsFirst<Node extends { id: Id }>(scope: Scope, given: Node[]) {
  const { ancestry, nodes } = tablesOf(scope.payload)
  const rows = await query<{ id: Id; depth: number }>(
    scope,
    sql`select id, (select count(*)::int from ${ancestry} where node_id = n.parent_id) as depth
        from ${nodes} n where ${isAnyOf(
          sql`id`,
          given.map(({ id }) => id),
        )}`,
  )
  const depths = new Map(rows.map(({ id, depth }) => [id, depth]))
  return given.toSorted((a, b) => (depths.get(a.id) ?? 0) - (depths.get(b.id) ?? 0))
}

async function linkToAncestors(scope: Scope, { id, parent, isCut }: AncestryEntry): Promise<void> {
  if (parent === null) return
  const { ancestry } = tablesOf(scope.payload)
  await query(
    scope,
    sql`insert into ${ancestry} (node_id, ancestor_id, distance, inherits)
        select below.node_id, above.ancestor_id, below.distance + above.distance + 1,
          below.inherits and above.inherits and ${!isCut}
        from ${ancestry} below, ${ancestry} above
        where below.ancestor_id = ${id} and above.node_id = ${parent}`,
  )
}

export async function addToAncestry(scope: Scope, node: AncestryEntry): Promise<void> {
  await query(
    scope,
    sql`insert into ${tablesOf(scope.payload).ancestry} (node_id, ancestor_id, distance, inherits)
        values (${node.id}, ${node.id}, 0, true)`,
  )
  await linkToAncestors(scope, node)
}

/** Hangs a subtree under its root's new parent, or applies a new cut at its root. */
export async function relinkAncestry(scope: Scope, node: AncestryEntry): Promise<void> {
  const { ancestry } = tablesOf(scope.payload)
  await query(
    scope,
    sql`delete from ${ancestry} link using ${ancestry} below
        where below.ancestor_id = ${node.id} and link.node_id = below.node_id
          and link.distance > below.distance`,
  )
  await linkToAncestors(scope, node)
}
