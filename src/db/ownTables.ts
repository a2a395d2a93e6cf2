// Composite keys are unique indexes in all of these, since a composite primary key breaks development push.
import { getTableName } from '@payloadcms/db-postgres/drizzle'
import {
  bigint,
  bigserial,
  boolean,
  index,
  jsonb,
  smallint,
  text,
  uniqueIndex,
} from '@payloadcms/db-postgres/drizzle/pg-core'
import type { Payload } from 'payload'

import { documentTables } from './documentTables.ts'
import { readingTables } from './readingTables.ts'
import type { SchemaHook } from './schema.ts'
import { sql } from './sql.ts'
import { type TableKit, tableKit, time } from './tableKit.ts'
import { OWN_TABLES } from './tables.ts'

// No collection has this table, so no route can read or write it.
const identityTable = ({ table, idsOf }: TableKit) =>
  table(
    OWN_TABLES.identities,
    {
      issuer: text('issuer').notNull(),
      subject: text('subject').notNull(),
      user: idsOf('users').cascading('user_id').notNull(),
      // The ids of the roles that the person's groups gave at their last sign-in.
      givenRoles: text('given_roles').array(),
      // The account was made with an address that the provider has not verified.
      isUnverified: boolean('is_unverified').notNull().default(false),
    },
    (t) => [
      uniqueIndex('chancery_identities_subject_idx').on(t.issuer, t.subject),
      uniqueIndex('chancery_identities_user_idx').on(t.user, t.issuer),
    ],
  )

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

function notificationTables({ table, idsOf }: TableKit) {
  // What is said, stored once for all of its deliveries.
  const messages = table(OWN_TABLES.messages, {
    key: text('key').primaryKey(),
    content: jsonb('content').notNull(),
    // A recipient must have this ability on this node, or with `news`, view one that it lists.
    needs: text('needs'),
    node: idsOf('nodes').column('node_id'),
    createdAt: time('created_at').notNull().defaultNow(),
  })

  const channels = table(OWN_TABLES.channels, {
    name: text('name').primaryKey(),
    outage: text('outage'),
    outageSince: time('outage_since'),
    heldUntil: time('held_until'),
    workedAt: time('worked_at'),
    bookedUntil: time('booked_until'),
  })

  const clicks = table(
    OWN_TABLES.clicks,
    {
      delivery: idsOf('deliveries').cascading('delivery_id').notNull(),
      url: text('url').notNull(),
    },
    (t) => [uniqueIndex('chancery_clicks_idx').on(t.delivery, t.url)],
  )

  const devices = table(
    OWN_TABLES.devices,
    {
      token: text('token').primaryKey(),
      user: idsOf('users').cascading('user_id').notNull(),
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

  return [messages, channels, clicks, devices, receipts]
}

export const addOwnTables =
  (payload: Payload): SchemaHook =>
  ({ schema }) => {
    const kit = tableKit(payload)
    const added = [
      ...documentTables(kit),
      identityTable(kit),
      ...auditTables(kit),
      ...notificationTables(kit),
      ...readingTables(kit),
    ]
    const byName = Object.fromEntries(added.map((each) => [getTableName(each), each]))
    return { ...schema, tables: { ...schema.tables, ...byName } }
  }
