import type { PayloadRequest } from 'payload'

import { userIdOf } from '../../access/member.ts'
import type { ArrivedNode } from '../../core/events.ts'
import type { Id } from '../../core/types.ts'
import { NOW, query, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

/** Writes down, in the transaction that causes it, which followers are to hear of a node. */
export async function queueFollowerUpdates(
  req: PayloadRequest,
  arrival: ArrivedNode,
): Promise<void> {
  const { id, parent, isNew, movedFrom } = arrival
  const { ancestry, follows, followerUpdates } = tablesOf(req.payload)
  const followsOver = (container: Id | null, way = sql`true`) =>
    sql`from ${follows} f
        where (f.node_id = ${id} or f.node_id = any(array(select ancestor_id from ${ancestry} where node_id = ${container} and ${way})))`
  // A move is no update for those who followed the node where it was, unless that lay behind a cut.
  const isNews =
    movedFrom === undefined
      ? sql`true`
      : sql`f.user_id not in (select f.user_id ${followsOver(movedFrom, sql`inherits`)})`
  // Where several of a member's follows cover the node, the most eager one tells.
  await query(
    req,
    sql`insert into ${followerUpdates} (user_id, followed_id, node_id, is_new, created_at)
        select distinct on (f.user_id) f.user_id, f.node_id, ${id}, ${isNew}, ${NOW} ${followsOver(parent)}
          and f.user_id is distinct from ${userIdOf(req) ?? null} and ${isNews}
        order by f.user_id, f.frequency = 'immediate' desc`,
  )
}
