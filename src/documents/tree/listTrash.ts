import type { PayloadRequest } from 'payload'

import { hasAbility } from '../../access/predicate.ts'
import { requireMember } from '../../access/refusals.ts'
import { nodeRow } from '../../access/sources.ts'
import type { Id, NodeDoc, Page } from '../../core/types.ts'
import { containsText, queryExactlyOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { readTrashedNodes } from './readNodes.ts'

type Wanted = { search?: string | undefined; page: number; limit: number }

/** What the caller could restore, latest first. What would come back with its folder is only found by name. */
export async function listTrash(
  req: PayloadRequest,
  { search, page, limit }: Wanted,
): Promise<Page & { items: NodeDoc[] }> {
  const { payload } = req
  const subject = await requireMember(req)
  const isListed = search
    ? containsText(sql`item.name`, search)
    : sql`not exists (select from restorable above where above.id = item.parent_id and above.deleted_at = item.deleted_at)`
  const { ids, totalDocs } = await queryExactlyOne<{ ids: Id[]; totalDocs: number }>(
    req,
    sql`with restorable as materialized (
          select n.id, n.parent_id, n.name, n.deleted_at from ${tablesOf(payload).nodes} n
          where n.deleted_at is not null and ${hasAbility(payload, { subject, ability: 'manage', node: nodeRow('n') })}),
        listed as (select * from restorable item where ${isListed})
        select (select count(*)::int from listed) as "totalDocs",
          to_json(array(select id from listed order by deleted_at desc, id limit ${limit} offset ${(page - 1) * limit})) as ids`,
  )
  const items = await readTrashedNodes(req, ids)
  return { items, totalDocs, page, hasNextPage: page * limit < totalDocs }
}
