import type { PayloadRequest } from 'payload'

import { requireAbility } from '../../access/nodeAccess.ts'
import { isViewable } from '../../access/predicate.ts'
import { requireMember } from '../../access/refusals.ts'
import type { Follow, Followed } from '../../core/follows.ts'
import type { Id } from '../../core/types.ts'
import { query, queryOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

/** Without a frequency, the caller stops following the node. */
export async function setFollow(req: PayloadRequest, { id, frequency }: Follow): Promise<Follow> {
  const member = await requireMember(req)
  const { follows, followerUpdates } = tablesOf(req.payload)
  await requireAbility(req, id, 'view', 'follow it')
  await query(
    req,
    frequency
      ? sql`insert into ${follows} (user_id, node_id, frequency) values (${member.id}, ${id}, ${frequency})
            on conflict (user_id, node_id) do update set frequency = excluded.frequency`
      : sql`with unwanted as (delete from ${followerUpdates} where user_id = ${member.id} and followed_id = ${id})
            delete from ${follows} where user_id = ${member.id} and node_id = ${id}`,
  )
  return { id, frequency }
}

export async function readFollow(req: PayloadRequest, { id }: { id: Id }): Promise<Follow> {
  const member = await requireMember(req)
  await requireAbility(req, id, 'view', 'follow it')
  const follow = await queryOne<Pick<Follow, 'frequency'>>(
    req,
    sql`select frequency from ${tablesOf(req.payload).follows} where user_id = ${member.id} and node_id = ${id}`,
  )
  return { id, frequency: follow?.frequency ?? null }
}

export async function listFollowed(req: PayloadRequest): Promise<{ items: Followed[] }> {
  const member = await requireMember(req)
  const { follows, nodes } = tablesOf(req.payload)
  return {
    items: await query<Followed>(
      req,
      sql`select n.id, n.name, n.kind, f.frequency from ${follows} f join ${nodes} n on n.id = f.node_id
          where f.user_id = ${member.id} and ${isViewable(req.payload, member)} order by lower(n.name), n.id`,
    ),
  }
}
