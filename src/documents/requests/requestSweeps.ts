// These only tidy records. Access itself ends with the grant, without any job.
import type { Payload, PayloadRequest } from 'payload'

import { recordChange } from '../../audit/record.ts'
import type { Id } from '../../core/types.ts'
import { NOW, sql } from '../../db/sql.ts'
import { sweep } from '../../db/sweep.ts'
import { tablesOf } from '../../db/tables.ts'

const REJECTIONS_KEPT_FOR = sql`interval '30 days'`

type Swept = { request: Id; user: Id; id: Id; name: string }
const RETURNING = sql`returning id as request, user_id as user, node_id as id, node_name as name`

const recordAs =
  (action: string) =>
  (req: PayloadRequest, { request, user, ...node }: Swept) =>
    recordChange(req, { action, node, changes: { request, user } })

export function expireRequests(payload: Payload): Promise<void> {
  const { requests } = tablesOf(payload)
  return sweep(payload, {
    due: sql`select id from ${requests} where status = 'approved' and expires_at <= ${NOW}`,
    change: (ids) =>
      sql`update ${requests} set status = 'expired', updated_at = ${NOW} where id in ${ids} ${RETURNING}`,
    forEach: recordAs('request.expire'),
  })
}

export function purgeRejectedRequests(payload: Payload): Promise<void> {
  const { requests } = tablesOf(payload)
  return sweep(payload, {
    due: sql`select id from ${requests}
             where status = 'rejected' and responded_at < ${NOW} - ${REJECTIONS_KEPT_FOR}`,
    change: (ids) => sql`delete from ${requests} where id in ${ids} ${RETURNING}`,
    forEach: recordAs('request.purge'),
  })
}
