import {
  boolean,
  customType,
  index,
  integer,
  smallint,
  text,
  uniqueIndex,
} from '@payloadcms/db-postgres/drizzle/pg-core'

import { type TableKit, time } from './tableKit.ts'
import { OWN_TABLES } from './tables.ts'

const tsvector = customType({ dataType: () => 'tsvector' })
const bytea = customType({ dataType: () => 'bytea' })
/** Of the readers that made the row. Release 0.1.0 left none. */
const revision = () => smallint('revision')

export function documentTables({ table, idsOf }: TableKit) {
  const node = () => idsOf('nodes').cascading('node_id').notNull()
  const user = () => idsOf('users').cascading('user_id').notNull()

  // One row for each node that can have children and each of its ancestors, itself included.
  // Documents have no rows: they use their parent's, which keeps the table and every move small.
  const ancestry = table(
    OWN_TABLES.ancestry,
    {
      node: node(),
      ancestor: idsOf('nodes').cascading('ancestor_id').notNull(),
      distance: smallint('distance').notNull(),
      // False if a cut lies on the way up, not counting the ancestor itself.
      inherits: boolean('inherits').notNull(),
    },
    (t) => [
      uniqueIndex('chancery_ancestry_up_idx').on(t.node, t.ancestor),
      index('chancery_ancestry_down_idx').on(t.ancestor, t.inherits, t.node),
    ],
  )

  // A note's version holds its text. A document's has a row of the same number in files.
  const versions = table(
    OWN_TABLES.versions,
    {
      node: node(),
      version: integer('version').notNull(),
      note: text('note'),
      minor: boolean('minor').notNull(),
      content: text('content'),
      createdBy: idsOf('users').column('created_by_id'),
      createdAt: time('created_at').notNull().defaultNow(),
    },
    (t) => [uniqueIndex('chancery_versions_idx').on(t.node, t.version)],
  )

  const words = table(
    OWN_TABLES.words,
    {
      node: node(),
      chunk: integer('chunk').notNull(),
      words: tsvector('words').notNull(),
      text: text('text'),
      // Such a chunk counts only for those who may download the file.
      hasHidden: boolean('has_hidden').notNull().default(false),
      revision: revision(),
    },
    (t) => [
      uniqueIndex('chancery_words_chunk_idx').on(t.node, t.chunk),
      index('chancery_words_idx').using('gin', t.words),
    ],
  )

  const indexQueue = table(
    OWN_TABLES.indexQueue,
    {
      node: node().primaryKey(),
      dueAt: time('due_at').notNull(),
      // A file that is only read again gives way to new ones.
      canWait: boolean('can_wait').notNull().default(false),
    },
    (t) => [index('chancery_index_queue_order_idx').on(t.canWait, t.dueAt)],
  )

  const thumbnails = table(
    OWN_TABLES.thumbnails,
    {
      node: node(),
      version: integer('version').notNull(),
      type: text('type').notNull(),
      bytes: bytea('bytes').notNull(),
      revision: revision(),
    },
    (t) => [uniqueIndex('chancery_thumbnails_idx').on(t.node, t.version)],
  )

  const orphanedBytes = table(OWN_TABLES.orphanedBytes, {
    name: text('name').primaryKey(),
    removeAt: time('remove_at').notNull(),
  })

  // A row outlives its node, so that what was purged is not imported again.
  const imports = table(
    OWN_TABLES.imports,
    {
      key: text('key').primaryKey(),
      parent: idsOf('nodes').cascading('parent_id'),
      node: idsOf('nodes').column('node_id').notNull(),
      stamp: text('stamp'),
      checksum: text('checksum'),
    },
    (t) => [index('chancery_imports_parent_idx').on(t.parent)],
  )

  const favourites = table(OWN_TABLES.favourites, { user: user(), node: node() }, (t) => [
    uniqueIndex('chancery_favourites_idx').on(t.user, t.node),
    index('chancery_favourites_node_idx').on(t.node),
  ])

  const visits = table(
    OWN_TABLES.visits,
    {
      user: user(),
      node: node(),
      count: integer('count').notNull(),
      lastAt: time('last_at').notNull(),
    },
    (t) => [
      uniqueIndex('chancery_visits_idx').on(t.user, t.node),
      index('chancery_visits_node_idx').on(t.node),
    ],
  )

  return [
    ancestry,
    versions,
    words,
    indexQueue,
    thumbnails,
    orphanedBytes,
    imports,
    favourites,
    visits,
  ]
}
