import {
  boolean,
  index,
  integer,
  serial,
  text,
  uniqueIndex,
} from '@payloadcms/db-postgres/drizzle/pg-core'

import { sql } from './sql.ts'
import { type TableKit, time } from './tableKit.ts'
import { OWN_TABLES } from './tables.ts'

/** Acknowledgements and following. */
export function acknowledgementAndFollowTables({ table, idsOf }: TableKit) {
  const node = () => idsOf('nodes').cascading('node_id').notNull()

  // Who is asked is worked out each time, so a request stores only how it was narrowed.
  const acknowledgementRequests = table(
    OWN_TABLES.acknowledgementRequests,
    {
      id: serial('id').primaryKey(),
      node: node(),
      askedBy: idsOf('users').column('asked_by_id').notNull(),
      message: text('message'),
      isNarrowed: boolean('is_narrowed').notNull(),
      firstDueAt: time('first_due_at'),
      createdAt: time('created_at').notNull().defaultNow(),
      closedAt: time('closed_at'),
      // The rest describes the version that is asked for now. A new version starts it afresh.
      version: integer('version').notNull(),
      startedAt: time('started_at').notNull().defaultNow(),
      dueAt: time('due_at'),
      checkedAt: time('checked_at'),
      remindedAt: time('reminded_at'),
      isReminderWanted: boolean('is_reminder_wanted').notNull().default(false),
      completedAt: time('completed_at'),
      overdueAt: time('overdue_at'),
    },
    (t) => [
      index('chancery_reading_requests_node_idx').on(t.node),
      index('chancery_open_reading_requests_idx')
        .on(t.checkedAt)
        .where(sql`closed_at is null`),
    ],
  )

  // Each is a kind and an id, such as `roles:7`.
  const acknowledgementSubjects = table(
    OWN_TABLES.acknowledgementSubjects,
    {
      request: integer('request_id')
        .notNull()
        .references(() => acknowledgementRequests.id, { onDelete: 'cascade' }),
      subject: text('subject').notNull(),
    },
    (t) => [uniqueIndex('chancery_reading_subjects_idx').on(t.request, t.subject)],
  )

  // The person is described as they were, since the record outlives their account.
  const acknowledgements = table(
    OWN_TABLES.acknowledgements,
    {
      node: node(),
      user: idsOf('users').column('user_id').notNull(),
      version: integer('version').notNull(),
      checksum: text('checksum').notNull(),
      name: text('name').notNull(),
      email: text('email'),
      department: text('department'),
      acknowledgedAt: time('acknowledged_at').notNull(),
    },
    (t) => [uniqueIndex('chancery_acknowledgements_idx').on(t.node, t.user, t.version)],
  )

  const follows = table(
    OWN_TABLES.follows,
    {
      user: idsOf('users').cascading('user_id').notNull(),
      node: node(),
      frequency: text('frequency').notNull(),
    },
    (t) => [
      uniqueIndex('chancery_follows_idx').on(t.user, t.node),
      index('chancery_follows_node_idx').on(t.node),
    ],
  )

  // What followers have yet to hear of. It refers to no follow, so that ending one cannot fail an upload.
  const followerUpdates = table(
    OWN_TABLES.followerUpdates,
    {
      user: idsOf('users').column('user_id').notNull(),
      followed: idsOf('nodes').column('followed_id').notNull(),
      node: node(),
      isNew: boolean('is_new').notNull(),
      createdAt: time('created_at').notNull(),
    },
    (t) => [
      index('chancery_news_follow_idx').on(t.user, t.followed, t.createdAt),
      index('chancery_news_node_idx').on(t.node),
    ],
  )

  return [
    acknowledgementRequests,
    acknowledgementSubjects,
    acknowledgements,
    follows,
    followerUpdates,
  ]
}
