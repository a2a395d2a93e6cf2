import type { Payload } from 'payload'

import { type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { IS_OUTSTANDING } from './claims.ts'

/** A subquery of `(channel, cause)`: why deliveries that meet the condition wait for their provider. */
export function channelWaitsFor(payload: Payload, condition: SQL): SQL {
  const { channels, deliveries, refusals } = tablesOf(payload)
  const pending = sql`(select id, channel from ${deliveries} where ${condition} and ${IS_OUTSTANDING})`
  return sql`(
    select down.name as channel, down.outage as cause from ${channels} down
    where down.outage is not null and exists (select from ${pending} pending where pending.channel = down.name)
    union
    (select distinct on (r.channel) r.channel, r.cause from ${refusals} r join ${pending} pending on pending.id = r.delivery_id
     where r.cause is not null order by r.channel, r.refused_at desc))`
}
