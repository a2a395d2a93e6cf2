// A reader's own side. It says nothing of any other reader.
import type { PayloadRequest } from 'payload'

import { displayName } from '../../access/people.ts'
import { isReadBy } from '../../access/predicate.ts'
import { requireMember } from '../../access/refusals.ts'
import type { Acknowledgement, OwnAcknowledgement, ToRead } from '../../core/acknowledgements.ts'
import type { Id } from '../../core/types.ts'
import { isoTime, NOW, query, queryOne, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { hasAcknowledged, isAddressed, requiredVersion } from './outstanding.ts'
import { ACKNOWLEDGEMENT_COLUMNS } from './records.ts'
import { requireAcknowledgeable } from './requireAcknowledgeable.ts'

/** Of several requests on one node, the one that is due first speaks. */
async function outstandingForCaller(req: PayloadRequest, which: SQL): Promise<ToRead[]> {
  const { payload } = req
  const { nodes, acknowledgementRequests, users } = tablesOf(payload)
  const reader = await requireMember(req)
  return query<ToRead>(
    req,
    sql`select * from (
          select distinct on (n.id) n.id as node, n.name, n.kind, n.version::int, r.message,
            (select ${displayName(payload)} from ${users} u where u.id = r.asked_by_id) as "askedByName",
            ${isoTime(sql`r.due_at`)} as "dueAt", r.due_at <= ${NOW} is true as "isOverdue"
          from ${acknowledgementRequests} r join ${nodes} n on n.id = r.node_id join ${users} u on u.id = ${reader.id}
          where r.closed_at is null and ${which} and ${isAddressed(payload)}
            and not ${hasAcknowledged(payload, sql`n.id`)} and ${isReadBy(payload, reader)}
          order by n.id, r.due_at, r.id) owed
        order by "dueAt", name, node`,
  )
}

export const listToRead = async (req: PayloadRequest) => ({
  items: await outstandingForCaller(req, sql`true`),
})

/** What the caller has yet to acknowledge on one node, or their acknowledgement that counts. */
export async function ownAcknowledgement(
  req: PayloadRequest,
  { id }: { id: Id },
): Promise<OwnAcknowledgement> {
  const { payload } = req
  const reader = await requireMember(req)
  await requireAcknowledgeable(req, id, 'view', 'open it')
  const [owed = null] = await outstandingForCaller(req, sql`r.node_id = ${id}`)
  const acknowledgement = await queryOne<Acknowledgement>(
    req,
    sql`select ${ACKNOWLEDGEMENT_COLUMNS} from ${tablesOf(payload).acknowledgements} a
        where node_id = ${id} and user_id = ${reader.id} and version >= ${requiredVersion(payload, id)}
        order by version desc limit 1`,
  )
  return { owed, acknowledgement: acknowledgement ?? null }
}
