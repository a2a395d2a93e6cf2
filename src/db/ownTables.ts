// Composite keys are unique indexes in all of these, since a composite primary key breaks development push.
import { getTableName } from '@payloadcms/db-postgres/drizzle'
import {
  bigint,
  bigserial,
  index,
  jsonb,
  smallint,
  text,
  uniqueIndex,
} from '@payloadcms/db-postgres/drizzle/pg-core'
import type { Payload } from 'payload'

import { acknowledgementAndFollowTables } from './acknowledgementAndFollowTables.ts'
import { documentTables } from './documentTables.ts'
import type { SchemaHook } from './driver.ts'
import { identityTable } from './identityTables.ts'
import { notificationTables } from './notificationTables.ts'
import { sql } from './sql.ts'
import { type TableKit, tableKit } from './tableKit.ts'
import { OWN_TABLES } from './tables.ts'

// A purge that is too large for one transaction. The row goes with its node, which is the last to go.
const purgeTable = ({ table, idsOf }: TableKit) =>
  table(OWN_TABLES.purges, {
    node: idsOf('nodes').cascading('node_id').primaryKey(),
    actor: jsonb('actor'),
    address: text('address'),
  })

function auditTables({ table, idsOf }: TableKit) {
  // Kept apart from the entries, so that a removed entry leaves its id behind.
  const auditSeals = table(
    OWN_TABLES.auditSeals,
    {
      id: bigserial('id', { mode: 'number' }).primaryKey(),
      entry: idsOf('auditLogs').column('entry_id').notNull(),
      signature: text('signature').notNull(),
      sequence: bigint('sequence', { mode: 'number' }),
      hash: text('hash'),
    },
    (t) => [
      uniqueIndex('chancery_audit_seals_entry_idx').on(t.entry),
      uniqueIndex('chancery_audit_seals_sequence_idx').on(t.sequence),
      index('chancery_audit_seals_waiting_idx')
        .on(t.id)
        .where(sql`sequence is null`),
    ],
  )

  const auditHead = table(OWN_TABLES.auditHead, {
    id: smallint('id').primaryKey(),
    sequence: bigint('sequence', { mode: 'number' }).notNull(),
    hash: text('hash').notNull(),
    signature: text('signature').notNull(),
  })

  return [auditSeals, auditHead]
}

export const addOwnTables =
  (payload: Payload): SchemaHook =>
  ({ schema }) => {
    const kit = tableKit(payload)
    const added = [
      ...documentTables(kit),
      purgeTable(kit),
      identityTable(kit),
      ...auditTables(kit),
      ...notificationTables(kit),
      ...acknowledgementAndFollowTables(kit),
    ]
    const byName = Object.fromEntries(added.map((each) => [getTableName(each), each]))
    return { ...schema, tables: { ...schema.tables, ...byName } }
  }
