import type { PayloadRequest } from 'payload'

import { requireAbility } from '../../access/nodeAccess.ts'
import { requireMember } from '../../access/refusals.ts'
import type { Id } from '../../core/types.ts'
import { NOW, query, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

export async function recordVisit(req: PayloadRequest, node: Id): Promise<void> {
  const { id } = await requireMember(req)
  await query(
    req,
    sql`insert into ${tablesOf(req.payload).visits} as v (user_id, node_id, count, last_at) values (${id}, ${node}, 1, ${NOW})
        on conflict (user_id, node_id) do update set count = v.count + 1, last_at = excluded.last_at`,
  )
}

export async function setFavourite(req: PayloadRequest, node: Id, favourite: boolean) {
  const { id } = await requireMember(req)
  const { favourites } = tablesOf(req.payload)
  await requireAbility(req, node, 'view', 'mark it')
  await query(
    req,
    favourite
      ? sql`insert into ${favourites} (user_id, node_id) values (${id}, ${node}) on conflict do nothing`
      : sql`delete from ${favourites} where user_id = ${id} and node_id = ${node}`,
  )
  return { id: node, favourite }
}
