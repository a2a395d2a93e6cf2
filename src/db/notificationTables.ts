import {
  boolean,
  index,
  integer,
  jsonb,
  text,
  uniqueIndex,
} from '@payloadcms/db-postgres/drizzle/pg-core'

import { type TableKit, time } from './tableKit.ts'
import { OWN_TABLES } from './tables.ts'

export function notificationTables({ table, idsOf }: TableKit) {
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

  // The last refusal of each delivery whose provider did not say whose fault it was.
  const refusals = table(
    OWN_TABLES.refusals,
    {
      delivery: idsOf('deliveries').cascading('delivery_id').primaryKey(),
      channel: text('channel').notNull(),
      message: text('message').notNull(),
      reason: text('reason').notNull(),
      cause: text('cause'),
      strikes: integer('strikes').notNull(),
      isInRun: boolean('is_in_run').notNull(),
      firstRefusedAt: time('first_refused_at').notNull().defaultNow(),
      refusedAt: time('refused_at').notNull().defaultNow(),
      // Until then, no delivery of this message is tried on this channel.
      heldUntil: time('held_until'),
    },
    (t) => [
      index('chancery_refusals_refused_idx').on(t.channel, t.refusedAt),
      index('chancery_refusals_held_idx').on(t.channel, t.heldUntil),
    ],
  )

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

  return [messages, channels, refusals, clicks, devices, receipts]
}
