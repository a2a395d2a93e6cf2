import type { Payload } from 'payload'

import { settingsOf } from '../core/settings.ts'
import { DELIVERY_STATUSES, type DeliveryStatus } from '../core/vocabulary.ts'
import { NOW, query, queryExactlyOne, type SQL, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'

export type SiteFigures = {
  /** Work that is due and that no worker has taken, and how long the oldest of it has waited. */
  queues: { queue: 'deliveries' | 'index' | 'scan' | 'seal'; depth: number; ageSeconds: number }[]
  deliveries: { channel: string; status: DeliveryStatus; count: number }[]
  denials: number
  failedSignIns: number
}

const backlog = (queue: SiteFigures['queues'][number]['queue'], since: SQL, rows: SQL) =>
  sql`select ${queue}::text as queue, count(*)::float8 as depth,
        coalesce(extract(epoch from ${NOW} - min(${since})), 0)::float8 as "ageSeconds" from ${rows}`

function backlogs(payload: Payload): SQL {
  const { auditLogs, auditSeals, deliveries, files, indexQueue } = tablesOf(payload)
  const isScanning = settingsOf(payload).files.clamav !== undefined
  const pending = sql`${deliveries} where status in ('queued', 'sending') and due_at <= ${NOW}`
  const unscanned = sql`${files} where ${isScanning} and coalesce(scan_status, 'pending') = 'pending'`
  const unsealed = sql`${auditSeals} s join ${auditLogs} e on e.id = s.entry_id where s.sequence is null`
  return sql.join(
    [
      backlog('deliveries', sql`due_at`, pending),
      backlog('index', sql`due_at`, sql`${indexQueue} where due_at <= ${NOW}`),
      backlog('scan', sql`created_at`, unscanned),
      backlog('seal', sql`e.created_at`, unsealed),
    ],
    sql` union all `,
  )
}

/** Figures of the whole site, for monitoring. No rights are checked, and no one is named. */
export async function siteFigures(payload: Payload): Promise<SiteFigures> {
  const scope = { payload }
  const { auditLogs, deliveries } = tablesOf(payload)
  const counted = await query<SiteFigures['deliveries'][number]>(
    scope,
    sql`select channel, status, count(*)::float8 as count from ${deliveries} group by 1, 2`,
  )
  const entries = async (action: string) => {
    const statement = sql`select count(*)::float8 as count from ${auditLogs} where action = ${action}`
    return (await queryExactlyOne<{ count: number }>(scope, statement)).count
  }
  return {
    queues: await query(scope, backlogs(payload)),
    deliveries: settingsOf(payload).channels.flatMap(({ name: channel }) =>
      DELIVERY_STATUSES.map((status) => ({
        channel,
        status,
        count: counted.find((row) => row.channel === channel && row.status === status)?.count ?? 0,
      })),
    ),
    denials: await entries('access.denied'),
    failedSignIns: await entries('auth.failed'),
  }
}
