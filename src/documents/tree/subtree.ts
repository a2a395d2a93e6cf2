import type { PayloadRequest } from 'payload'

import { showsAsStub } from '../../access/nodeAccess.ts'
import { hasAbility } from '../../access/predicate.ts'
import { requireMember } from '../../access/refusals.ts'
import { cutsInheritanceSql, nodeRow } from '../../access/sources.ts'
import { ChanceryError } from '../../core/errors.ts'
import type { Breadcrumb, Id } from '../../core/types.ts'
import { isAnyOf, isoTime, query, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

export type SubtreeNode = Breadcrumb & {
  parent: Id
  isCut: boolean
  canView: boolean
  canDownload: boolean
  updatedAt: string
}

/**
 * What the caller knows of below a node, parents before their children. It goes down only into what
 * `enters`, so nothing is ever reached through a hidden folder.
 */
export async function knownDescendants(
  req: PayloadRequest,
  root: Id,
  { most, enters }: { most: number; enters: (branch: SubtreeNode) => boolean },
) {
  const subject = await requireMember(req)
  const node = nodeRow('n')
  const can = (ability: 'view' | 'download') => hasAbility(req.payload, { subject, ability, node })
  const found: SubtreeNode[] = []
  for (let parents = [root]; parents.length > 0;) {
    const level = await query<SubtreeNode>(
      req,
      sql`select n.id, n.name, n.kind, n.parent_id as parent, ${cutsInheritanceSql(node)} as "isCut", ${can('view')} as "canView",
            ${can('download')} as "canDownload", ${isoTime(sql`n.updated_at`)} as "updatedAt"
          from ${tablesOf(req.payload).nodes} n
          where ${isAnyOf(sql`n.parent_id`, parents)} and n.deleted_at is null and (${showsAsStub(node)} or ${can('view')})
          order by lower(n.name), n.id limit ${most + 1 - found.length}`,
    )
    if (found.push(...level) > most) {
      throw new ChanceryError(
        'bulk.too_many',
        `This holds more than ${most} items. Take its folders one at a time.`,
      )
    }
    parents = level
      .filter((branch) => branch.kind !== 'document' && enters(branch))
      .map(({ id }) => id)
  }
  return found
}
