// The places from which rights reach a node. The predicate, the abilities, the explanations and the
// rule for moves are all built from this one list.
import type { Payload } from 'payload'

import type { Id } from '../core/types.ts'
import { NOW, type SQL, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'

/** The columns of a node that rights depend on, as the surrounding query can name them. */
export type NodeRow = Record<
  | 'id'
  | 'parent'
  | 'owner'
  | 'department'
  | 'visibility'
  | 'inheritPermissions'
  | 'effectiveVisibility'
  | 'deletedAt',
  SQL
>

/** With `parent` as a constant, what it passes down is worked out once and not for each child. */
export function nodeRow(alias: string, parent?: Id | null): NodeRow {
  const column = (name: string) => sql`${sql.identifier(alias)}.${sql.identifier(name)}`
  return {
    id: column('id'),
    parent: parent === undefined ? column('parent_id') : sql`${parent}`,
    owner: column('owner_id'),
    department: column('department_id'),
    visibility: column('visibility'),
    inheritPermissions: column('inherit_permissions'),
    effectiveVisibility: column('effective_visibility'),
    deletedAt: column('deleted_at'),
  }
}

export const cutsInheritanceSql = (node: NodeRow): SQL =>
  sql`(not ${node.inheritPermissions} or ${node.visibility} = 'personal')`

export type Source = {
  isInherited: boolean
  /** Must hold of the node itself. */
  when?: SQL
  /** Absent if the source is a column of the node itself. */
  rows?: { from: SQL; where: SQL }
  origin: SQL
  distance: SQL
} & (
  | { kind: 'grant' } // The grant's row is called `cy_grant`.
  | { kind: 'owner'; user: SQL }
  | { kind: 'departmentAdmin'; department: SQL }
)

/** Since `or` stops early: first what costs nothing, and then what most access comes from. */
export function sourcesOf(payload: Payload, node: NodeRow): Source[] {
  const { ancestry, grants, nodes } = tablesOf(payload)
  const here = { isInherited: false, origin: node.id, distance: sql`0` }
  const above = (table: SQL) => ({
    isInherited: true,
    when: sql`not ${cutsInheritanceSql(node)}`,
    rows: {
      from: sql`${ancestry} cy_up join ${table} = cy_up.ancestor_id`,
      where: sql`cy_up.node_id = ${node.parent} and cy_up.inherits`,
    },
    origin: sql`cy_up.ancestor_id`,
    distance: sql`cy_up.distance + 1`,
  })
  const ancestor = above(sql`${nodes} cy_ancestor on cy_ancestor.id`)
  return [
    { kind: 'owner', user: node.owner, ...here },
    { kind: 'departmentAdmin', department: node.department, ...here },
    { kind: 'grant', ...above(sql`${grants} cy_grant on cy_grant.node_id`) },
    { kind: 'owner', user: sql`cy_ancestor.owner_id`, ...ancestor },
    { kind: 'departmentAdmin', department: sql`cy_ancestor.department_id`, ...ancestor },
    {
      kind: 'grant',
      rows: { from: sql`${grants} cy_grant`, where: sql`cy_grant.node_id = ${node.id}` },
      ...here,
    },
  ]
}

export const levelOf = (source: Source): SQL =>
  source.kind === 'grant' ? sql`cy_grant.level::text` : sql`'admin'::text`

export function selectFrom({ rows, when }: Source, columns: SQL, filter: SQL): SQL {
  const conditions = [when, rows?.where, filter].filter((condition) => condition !== undefined)
  const from = rows ? sql`from ${rows.from}` : sql``
  return sql`select ${columns} ${from} where ${sql.join(conditions, sql` and `)}`
}

export const GRANT_HAS_NOT_ENDED = sql`(cy_grant.expires_at is null or cy_grant.expires_at > ${NOW})`

export const GRANT_IS_LASTING = sql`(cy_grant.expires_at is null and cy_grant.conditions is null)`

export const grantIsLive = (conditions: string[]): SQL =>
  sql`${GRANT_HAS_NOT_ENDED} and (cy_grant.starts_at is null or cy_grant.starts_at <= ${NOW})
      and (cy_grant.conditions is null or cy_grant.conditions <@ ${JSON.stringify(conditions)})`
