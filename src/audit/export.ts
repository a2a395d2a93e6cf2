import type { Payload } from 'payload'

import { csvRows } from '../core/csv.ts'
import type { Id } from '../core/types.ts'
import { query, type SQL, sql, sqlAnd } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { type AuditEntry, ENTRY_COLUMNS } from './entries.ts'

const BATCH_SIZE = 1000

export type AuditFilter = { action?: string; actor?: Id; node?: Id; from?: string; to?: string }

export type SealedEntry = AuditEntry & { id: Id; sequence: number | null; hash: string | null }

const CSV_COLUMNS = [
  'id',
  'createdAt',
  'action',
  'actor',
  'actorName',
  'node',
  'nodeName',
  'changes',
  'address',
  'sequence',
  'hash',
] as const

const conditionOf = ({ action, actor, node, from, to }: AuditFilter): SQL =>
  sqlAnd(
    [
      action && sql`(e.action = ${action} or starts_with(e.action, ${`${action}.`}))`,
      actor && sql`e.actor_id = ${actor}`,
      node && sql`e.node_id = ${node}`,
      from && sql`e.created_at >= ${from}`,
      to && sql`e.created_at <= ${to}`,
    ].filter((condition) => typeof condition === 'object'),
  )

/** The entries `e` for which `wanted` holds, oldest first, a batch at a time. */
export async function* entriesWhere(payload: Payload, wanted: SQL): AsyncGenerator<SealedEntry[]> {
  const { auditLogs, auditSeals } = tablesOf(payload)
  let after = sql`true`
  for (;;) {
    const batch = await query<SealedEntry>(
      { payload },
      sql`select e.id, ${ENTRY_COLUMNS}, s.sequence::float8, s.hash
          from ${auditLogs} e left join ${auditSeals} s on s.entry_id = e.id
          where ${sqlAnd([wanted, after])} order by e.created_at, e.id limit ${BATCH_SIZE}`,
    )
    yield batch
    const last = batch[BATCH_SIZE - 1]
    if (!last) return
    after = sql`(e.created_at, e.id) > (${last.createdAt}, ${last.id})`
  }
}

export async function* exportAuditLog(
  payload: Payload,
  filter: AuditFilter,
  format: 'csv' | 'jsonl',
): AsyncGenerator<Uint8Array> {
  if (format === 'csv') yield Buffer.from(csvRows([[...CSV_COLUMNS]], { isFirst: true }))
  for await (const batch of entriesWhere(payload, conditionOf(filter))) {
    const cells = (entry: SealedEntry) => CSV_COLUMNS.map((column) => entry[column])
    yield Buffer.from(
      format === 'csv'
        ? csvRows(batch.map(cells), { isFirst: false })
        : batch.map((entry) => `${JSON.stringify(entry)}\n`).join(''),
    )
  }
}
