// A restored database does not know what happened after its backup, and must not act as if nothing had.
import { getTableConfig, type PgTable } from '@payloadcms/db-postgres/drizzle/pg-core'
import { createLocalReq, type Payload, type PayloadRequest } from 'payload'

import { recordChange } from '../audit/record.ts'
import type { Id } from '../core/types.ts'
import { NOW, query, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { inTransaction } from '../db/transactions.ts'
import { IS_OUTSTANDING } from '../notifications/ledger/claims.ts'

export type HeldCampaign = { id: Id; title: string; status: 'paused' | 'draft' }

const REASON = 'Held by a restore, since it may have been sent after the backup was taken.'

async function holdCampaigns(req: PayloadRequest): Promise<HeldCampaign[]> {
  const { campaigns, deliveries } = tablesOf(req.payload)
  const paused = await query<HeldCampaign>(
    req,
    sql`update ${campaigns} c set status = 'paused', status_reason = ${REASON}
        where status = 'sending' and exists (select from ${deliveries} where campaign_id = c.id and ${IS_OUTSTANDING})
        returning id, title, status`,
  )
  await query(
    req,
    sql`update ${deliveries} set status = 'queued', due_at = null
        where ${IS_OUTSTANDING} and campaign_id in (select id from ${campaigns} where status = 'paused')`,
  )
  const overdue = await query<HeldCampaign>(
    req,
    sql`update ${campaigns} set status = 'draft', status_reason = ${REASON}
        where status = 'scheduled' and scheduled_at <= ${NOW} returning id, title, status`,
  )
  return [...paused, ...overdue]
}

/** Does nothing where ids are UUIDs. */
async function skipIds(req: PayloadRequest, table: PgTable, count: number): Promise<void> {
  const { schema, name } = getTableConfig(table)
  await query(
    req,
    sql`select setval(ids, nextval(ids) + ${count}) from pg_get_serial_sequence(
          concat_ws('.', quote_ident(${schema ?? null}), quote_ident(${name})), 'id') ids`,
  )
}

/**
 * Call once on a restored database, before a worker runs on it. It gives the campaigns that it has
 * held back, because their recipients may already have them.
 */
export async function afterRestore(
  payload: Payload,
  { takenAt }: { takenAt: string },
): Promise<{ held: HeldCampaign[] }> {
  const req = await createLocalReq({}, payload)
  const { deliveries, nodes, orphanedBytes } = tablesOf(payload)
  return inTransaction(req, async () => {
    const held = await holdCampaigns(req)
    // Links in mail sent since carry signed ids, which must not come to mean another person or node.
    await skipIds(req, deliveries, 10_000_000)
    await skipIds(req, nodes, 1_000_000)
    // These were uploads in flight. In a store that survived, they are now somebody's only copy.
    await query(req, sql`delete from ${orphanedBytes} where remove_at > ${takenAt}`)
    const changes = { takenAt, heldCampaigns: held.map(({ id }) => id) }
    await recordChange(req, { action: 'site.restore', changes })
    return { held }
  })
}
