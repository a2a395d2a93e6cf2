import { getTableColumns, getTableName } from '@payloadcms/db-postgres/drizzle'
import {
  bigint,
  bigserial,
  boolean,
  customType,
  index,
  jsonb,
  type PgSchema,
  smallint,
  text,
  timestamp,
  uniqueIndex,
} from '@payloadcms/db-postgres/drizzle/pg-core'
import type { Payload } from 'payload'

import { slugsOf } from '../core/settings.ts'
import type { SchemaHook } from './schema.ts'
import { adapterOf, sql } from './sql.ts'
import { OWN_TABLES, tableNamed, tableNameOf } from './tables.ts'

const time = (name: string) => timestamp(name, { withTimezone: true })

function idsOf(payload: Payload, slug: string) {
  const { id } = getTableColumns(tableNamed(payload, tableNameOf(payload, slug)))
  if (!id) throw new Error(`The collection "${slug}" has no id column.`)
  const type = id.getSQLType() === 'serial' ? 'integer' : id.getSQLType()
  const column = customType({ dataType: () => type })
  return {
    column,
    cascading: (name: string) => column(name).references(() => id, { onDelete: 'cascade' }),
  }
}

// Composite keys are unique indexes here, since a composite primary key breaks development push.
export const addOwnTables =
  (payload: Payload): SchemaHook =>
  ({ schema }) => {
    const { table } = adapterOf(payload).pgSchema as Pick<PgSchema, 'table'>
    const nodeIds = idsOf(payload, slugsOf(payload).nodes)
    const userIds = idsOf(payload, slugsOf(payload).users)
    const deliveryIds = idsOf(payload, slugsOf(payload).deliveries)
    const entryIds = idsOf(payload, slugsOf(payload).auditLogs)

    // One row for each node that can have children and each of its ancestors, itself included.
    // Documents have no rows: they use their parent's, which keeps the table and every move small.
    const ancestry = table(
      OWN_TABLES.ancestry,
      {
        node: nodeIds.cascading('node_id').notNull(),
        ancestor: nodeIds.cascading('ancestor_id').notNull(),
        distance: smallint('distance').notNull(),
        // False if a cut lies on the way up, not counting the ancestor itself.
        inherits: boolean('inherits').notNull(),
      },
      (t) => [
        uniqueIndex('chancery_ancestry_up_idx').on(t.node, t.ancestor),
        index('chancery_ancestry_down_idx').on(t.ancestor),
      ],
    )

    // Kept apart from the entries, so that a removed entry leaves its id behind.
    const auditSeals = table(
      OWN_TABLES.auditSeals,
      {
        id: bigserial('id', { mode: 'number' }).primaryKey(),
        entry: entryIds.column('entry_id').notNull(),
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

    // What is said, stored once for all of its deliveries.
    const messages = table(OWN_TABLES.messages, {
      key: text('key').primaryKey(),
      content: jsonb('content').notNull(),
      // A recipient must have this ability on this node.
      needs: text('needs'),
      node: nodeIds.column('node_id'),
      createdAt: time('created_at').notNull().defaultNow(),
    })

    const channels = table(OWN_TABLES.channels, {
      name: text('name').primaryKey(),
      outage: text('outage'),
      outageSince: time('outage_since'),
      heldUntil: time('held_until'),
      bookedUntil: time('booked_until'),
    })

    const clicks = table(
      OWN_TABLES.clicks,
      { delivery: deliveryIds.cascading('delivery_id').notNull(), url: text('url').notNull() },
      (t) => [uniqueIndex('chancery_clicks_idx').on(t.delivery, t.url)],
    )

    const devices = table(
      OWN_TABLES.devices,
      {
        token: text('token').primaryKey(),
        user: userIds.cascading('user_id').notNull(),
        platform: text('platform').notNull(),
        registeredAt: time('registered_at').notNull().defaultNow(),
      },
      (t) => [index('chancery_devices_user_idx').on(t.user)],
    )

    // The first answer to each Idempotency-Key.
    const receipts = table(OWN_TABLES.receipts, {
      key: text('key').primaryKey(),
      fingerprint: text('fingerprint').notNull(),
      receipt: jsonb('receipt').notNull(),
    })

    const added = [ancestry, auditSeals, auditHead, messages, channels, clicks, devices, receipts]
    const byName = Object.fromEntries(added.map((each) => [getTableName(each), each]))
    return { ...schema, tables: { ...schema.tables, ...byName } }
  }
