// What each thing on a drive has become. A node is found again however it was renamed or moved since.
import { createHash } from 'node:crypto'
import type { Stats } from 'node:fs'

import type { PayloadRequest } from 'payload'

import type { Id } from '../../core/types.ts'
import { isAnyOf, query, queryExactlyOne, queryOne, type Scope, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { lock } from '../../db/transactions.ts'

/** A name on the drive, in the folder that became `parent`. */
export type Place = { parent: Id | null; kind: 'drive' | 'folder' | 'file'; rawName: Buffer }

export type Origin = {
  node: Id
  state: 'present' | 'trashed' | 'purged'
  owner: Id | null
  /** For a file, what changes whenever it does. For the drive, its path. */
  stamp: string | null
  checksum: string | null
}

const keyOf = ({ parent, kind, rawName }: Place) =>
  createHash('sha256').update(`${parent}/${kind}/`).update(rawName).digest('hex')

export function findOrigin(scope: Scope, place: Place): Promise<Origin | undefined> {
  const { imports, nodes } = tablesOf(scope.payload)
  return queryOne<Origin>(
    scope,
    sql`select i.node_id as node, i.stamp, i.checksum, n.owner_id as owner,
          case when n.id is null then 'purged' when n.deleted_at is null then 'present' else 'trashed' end as state
        from ${imports} i left join ${nodes} n on n.id = i.node_id where i.key = ${keyOf(place)}`,
  )
}

/** How many things were imported straight into `parent`, and how many of `places` are among them. */
export const countOrigins = (scope: Scope, parent: Id, places: Place[]) =>
  queryExactlyOne<{ earlier: number; matching: number }>(
    scope,
    sql`select count(*)::int as earlier, count(*) filter (where ${isAnyOf(sql`key`, places.map(keyOf))})::int as matching
        from ${tablesOf(scope.payload).imports} where parent_id = ${parent}`,
  )

/** Keeps a second import of the same drive waiting until the transaction ends. */
export async function lockOrigin(req: PayloadRequest, place: Place): Promise<Origin | undefined> {
  await lock(req, `import:${keyOf(place)}`)
  return findOrigin(req, place)
}

export async function saveOrigin(
  scope: Scope,
  place: Place,
  { node, stamp = null, checksum = null }: Pick<Origin, 'node'> & Partial<Origin>,
): Promise<void> {
  await query(
    scope,
    sql`insert into ${tablesOf(scope.payload).imports} (key, parent_id, node_id, stamp, checksum)
        values (${keyOf(place)}, ${place.parent}, ${node}, ${stamp}, ${checksum})
        on conflict (key) do update set node_id = excluded.node_id, stamp = excluded.stamp, checksum = excluded.checksum`,
  )
}

/** Gives a node and its current version the drive's dates. The audit log keeps the true time. */
export async function backdate(
  scope: Scope,
  node: Id,
  { mtimeMs, birthtimeMs }: Stats,
): Promise<void> {
  const { nodes, versions } = tablesOf(scope.payload)
  const modified = new Date(Math.min(Math.max(Math.round(mtimeMs), 0), Date.now()))
  // A copy is born after its last change, and some file systems give 0.
  const created =
    birthtimeMs > 0 && birthtimeMs < modified.getTime() ? new Date(birthtimeMs) : modified
  await query(
    scope,
    sql`with dated as (
          update ${nodes} set updated_at = ${modified.toISOString()}, created_at = least(created_at, ${created.toISOString()})
          where id = ${node} returning id, version)
        update ${versions} v set created_at = ${modified.toISOString()}
        from dated where v.node_id = dated.id and v.version = dated.version`,
  )
}
