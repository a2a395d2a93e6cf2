import type { Id } from '../../core/types.ts'
import type { EffectiveVisibility, Visibility } from '../../core/vocabulary.ts'
import { query, type Scope, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

type Marks = { visibility: Visibility; inheritPermissions: boolean }

export const cutsInheritance = ({ visibility, inheritPermissions }: Marks): boolean =>
  !inheritPermissions || visibility === 'personal'

export function effectiveVisibilityOf(
  node: Marks,
  parent: { effectiveVisibility: EffectiveVisibility } | undefined,
): EffectiveVisibility {
  if (node.visibility !== 'inherit') return node.visibility
  const above = parent?.effectiveVisibility ?? 'private'
  return above === 'public' && cutsInheritance(node) ? 'private' : above
}

/** Applies `effectiveVisibilityOf` below a node, going down only as far as values change. */
export async function passVisibilityDown(scope: Scope, id: Id): Promise<void> {
  const { nodes } = tablesOf(scope.payload)
  await query(
    scope,
    sql`with recursive changed (id, value) as (
          select id, effective_visibility from ${nodes} where id = ${id}
          union all
          select child.id, inherited.value
          from changed parent join ${nodes} child on child.parent_id = parent.id,
            lateral (select case when parent.value = 'public' and not child.inherit_permissions
                                 then 'private' else parent.value end) inherited (value)
          where child.visibility = 'inherit' and child.effective_visibility <> inherited.value
        )
        update ${nodes} n set effective_visibility = changed.value
        from changed where n.id = changed.id and n.id <> ${id}`,
  )
}
