import { nodeNotFound } from '../../access/nodeAccess.ts'
import { ChanceryError } from '../../core/errors.ts'
import type { Id } from '../../core/types.ts'
import { type EffectiveVisibility, type Kind, PARENT_KINDS } from '../../core/vocabulary.ts'
import { queryBoolean, queryOne, type Scope, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { selfAndAncestorIds } from './ancestry.ts'

const MAX_DEPTH = 100

export type Parent = {
  kind: Kind
  owner: Id | null
  effectiveVisibility: EffectiveVisibility
  isTrashed: boolean
  depth: number
}

export function checkParentKind(kind: Kind, parentKind: Kind | undefined): void {
  const allowed = PARENT_KINDS[kind]
  if (parentKind ? allowed.includes(parentKind) : allowed.length === 0) return
  const place = parentKind ? `in a ${parentKind}` : 'at the root'
  const kinds = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(allowed)
  const cure = kinds ? `Choose a ${kinds} as its parent.` : 'Leave its parent empty.'
  throw new ChanceryError('node.parent_kind', `A ${kind} cannot sit ${place}. ${cure}`)
}

export async function loadParent(scope: Scope, id: Id | null): Promise<Parent | undefined> {
  if (id === null) return undefined
  const parent = await queryOne<Parent>(
    scope,
    sql`select kind, owner_id as owner, effective_visibility as "effectiveVisibility",
          deleted_at is not null as "isTrashed",
          (select count(*)::int from ${selfAndAncestorIds(scope, id)} line) as depth
        from ${tablesOf(scope.payload).nodes} where id = ${id}`,
  )
  if (!parent) throw nodeNotFound()
  return parent
}

/** Checks that a subtree of `height` levels, whose root is of this kind, fits under the parent. */
export function checkPlacement(kind: Kind, parent: Parent | undefined, height = 1): void {
  checkParentKind(kind, parent?.kind)
  if (parent?.isTrashed) {
    const message = 'The parent is in the trash. Restore it first, or choose another parent.'
    throw new ChanceryError('node.in_trash', message)
  }
  const depth = (parent?.depth ?? 0) + height
  if (depth > MAX_DEPTH) {
    const message = `This would reach depth ${depth}, and the limit is ${MAX_DEPTH}. Choose a parent higher up.`
    throw new ChanceryError('node.too_deep', message)
  }
}

export async function checkNoCycle(scope: Scope, id: Id, target: Id | null): Promise<void> {
  if (!(await queryBoolean(scope, sql`${id} in ${selfAndAncestorIds(scope, target)}`))) return
  const message = 'Moving an item into itself would make a cycle. Choose a parent outside it.'
  throw new ChanceryError('node.cycle', message)
}

/** The number of levels in a node's subtree, its own included. */
export async function heightOf(scope: Scope, id: Id): Promise<number> {
  const { ancestry, nodes } = tablesOf(scope.payload)
  const deepestParent = await queryOne<{ distance: number }>(
    scope,
    sql`select below.distance from ${ancestry} below
        where below.ancestor_id = ${id}
          and exists (select from ${nodes} child where child.parent_id = below.node_id)
        order by below.distance desc limit 1`,
  )
  return deepestParent ? deepestParent.distance + 2 : 1
}
