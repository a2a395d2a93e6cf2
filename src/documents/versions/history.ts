import type { Change } from 'diff'
import type { PayloadRequest } from 'payload'

import { requireAbility } from '../../access/nodeAccess.ts'
import { displayName } from '../../access/people.ts'
import { invalid } from '../../core/errors.ts'
import type { Breadcrumb, Id, Version } from '../../core/types.ts'
import { isoTime, query, queryOne, type Scope, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { noSuchVersion } from '../files/download.ts'
import { FILE_FACTS } from '../files/fileRows.ts'

const DIFF_TIMEOUT_MS = 2000

export async function recordVersion(
  scope: Scope,
  version: {
    node: Id
    version: number | null
    note: string | null
    minor: boolean
    content: string | null
    by: Id | null
  },
) {
  const { node, note, minor, content, by } = version
  await query(
    scope,
    sql`insert into ${tablesOf(scope.payload).versions} (node_id, version, note, minor, content, created_by_id)
        values (${node}, ${version.version}, ${note}, ${minor}, ${content}, ${by})`,
  )
}

export async function listVersions(
  req: PayloadRequest,
  { id }: { id: Id },
): Promise<{ versions: Version[] }> {
  await requireAbility(req, id, 'view', 'see its versions')
  const { versions, files, users } = tablesOf(req.payload)
  return {
    versions: await query<Version>(
      req,
      sql`select v.version, v.note, v.minor, v.created_by_id as "createdBy", ${displayName(req.payload)} as "createdByName",
            ${isoTime(sql`v.created_at`)} as "createdAt", ${FILE_FACTS}
          from ${versions} v
          left join ${files} f on f.node_id = v.node_id and f.version = v.version
          left join ${users} u on u.id = v.created_by_id
          where v.node_id = ${id} order by v.version desc`,
    ),
  }
}

/** A note's Markdown at a version, or at the current one. It checks no rights. */
export async function noteContent(
  scope: Scope,
  note: Breadcrumb,
  version?: number,
): Promise<{ content: string; version: number }> {
  const found = await queryOne<{ content: string; version: number }>(
    scope,
    sql`select coalesce(content, '') as content, version from ${tablesOf(scope.payload).versions}
        where node_id = ${note.id} and ${version ? sql`version = ${version}` : sql`true`} order by version desc limit 1`,
  )
  if (!found) throw noSuchVersion(note, version)
  return found
}

/** The lines that differ between two versions of a note: by default the current one and the one before. */
export async function diffVersions(
  req: PayloadRequest,
  wanted: { id: Id; from?: number | undefined; to?: number | undefined },
) {
  const node = await requireAbility(req, wanted.id, 'view', 'compare its versions')
  if (node.kind !== 'note')
    throw invalid(`"${node.name}" is a ${node.kind}, and only a note's versions can be compared.`)
  const newer = await noteContent(req, node, wanted.to)
  const older = await noteContent(req, node, wanted.from ?? Math.max(newer.version - 1, 1))

  const { diffLines } = await import('diff')
  // With a callback it works in steps, and leaves the event loop free.
  const parts = await new Promise<Change[] | undefined>((callback) =>
    diffLines(older.content, newer.content, {
      callback,
      timeout: DIFF_TIMEOUT_MS,
      stripTrailingCr: true,
      ignoreNewlineAtEof: true,
    }),
  )
  // Texts too different to align in time count as replaced whole.
  const changes: { type: 'same' | 'added' | 'removed'; text: string }[] = parts?.map(
    ({ added, removed, value }) => ({
      type: added ? 'added' : removed ? 'removed' : 'same',
      text: value,
    }),
  ) ?? [
    { type: 'removed', text: older.content },
    { type: 'added', text: newer.content },
  ]
  return { from: older.version, to: newer.version, changes }
}
