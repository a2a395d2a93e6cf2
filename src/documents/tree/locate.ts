import type { PayloadRequest } from 'payload'

import { nodeNotFound } from '../../access/nodeAccess.ts'
import { hasAbility } from '../../access/predicate.ts'
import { requireMember } from '../../access/refusals.ts'
import { nodeRow } from '../../access/sources.ts'
import { ChanceryError, invalid } from '../../core/errors.ts'
import type { Id } from '../../core/types.ts'
import { isAnyOf, query, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { ensurePersonalCabinet, PERSONAL_SUFFIX } from './personalCabinet.ts'

export type Location = { parent?: Id | null | undefined; path?: string | undefined }

const unescapeName = (segment: string) =>
  segment.replaceAll(/%2F|%25/gi, decodeURIComponent).normalize('NFC')

async function resolvePath(req: PayloadRequest, path: string): Promise<Id | null> {
  const { payload } = req
  const subject = await requireMember(req)
  if (path.includes(PERSONAL_SUFFIX)) await ensurePersonalCabinet(req, subject.id)
  const isViewable = hasAbility(payload, { subject, ability: 'view', node: nodeRow('n') })
  let matches: Id[] | undefined
  for (const name of path.split('/').filter(Boolean).map(unescapeName)) {
    const isChild = matches ? isAnyOf(sql`n.parent_id`, matches) : sql`n.parent_id is null`
    const rows = await query<{ id: Id }>(
      req,
      sql`select n.id from ${tablesOf(payload).nodes} n
          where ${isChild} and n.name = ${name} and n.deleted_at is null and ${isViewable}`,
    )
    if (rows.length === 0) throw nodeNotFound()
    matches = rows.map(({ id }) => id)
  }
  if (matches && matches.length > 1) {
    const message = `The path matches ${matches.length} items. Give the id of one as "parent".`
    throw new ChanceryError('path.ambiguous', message)
  }
  return matches?.[0] ?? null
}

/** The node that `parent` or `path` names, or null for the root. */
export async function locate(req: PayloadRequest, { parent, path }: Location): Promise<Id | null> {
  if (parent && path) throw invalid('Give either "parent" or "path", not both.')
  return parent ?? (path ? resolvePath(req, path) : null)
}
