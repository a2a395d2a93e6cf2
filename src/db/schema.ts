import type { PostgresAdapter } from '@payloadcms/db-postgres'
import { getTableColumns } from '@payloadcms/db-postgres/drizzle'
import {
  type AnyPgColumn,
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
import { adapterOf, sql } from './sql.ts'
import { OWN_TABLES, tableNamed, tableNameOf } from './tables.ts'

type SchemaHook = PostgresAdapter['afterSchemaInit'][number]

/** Payload sets every reference to null on delete, which is wrong for these. */
export const adjustForeignKeys =
  (payload: Payload): SchemaHook =>
  ({ schema }) => {
    const { nodes, files, grants, requests, auditLogs } = slugsOf(payload)
    const onDelete = (slug: string, fields: string[], action: 'cascade' | 'restrict' | 'keep') => {
      for (const field of fields) {
        const column = adapterOf(payload).rawTables[tableNameOf(payload, slug)]?.columns[field]
        if (!column?.reference) throw new Error(`${slug}.${field} is not a relationship.`)
        if (action === 'keep') delete column.reference
        else column.reference.onDelete = action
      }
    }
    onDelete(nodes, ['parent'], 'restrict')
    onDelete(files, ['node'], 'restrict')
    onDelete(grants, ['node', 'user', 'role', 'department'], 'cascade')
    onDelete(requests, ['node', 'user'], 'cascade')
    onDelete(auditLogs, ['node', 'actor'], 'keep')
    return schema
  }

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
      template: text('template').notNull(),
      variables: jsonb('variables').notNull(),
      node: nodeIds.column('node_id'),
      // The ability on that node that a recipient must still have when their turn comes.
      needs: text('needs'),
      expiresAt: timestamp('expires_at', { withTimezone: true }),
      createdAt: timestamp('created_at', { withTimezone: true }).notNull().defaultNow(),
    })

    const added = {
      [OWN_TABLES.ancestry]: ancestry,
      [OWN_TABLES.auditSeals]: auditSeals,
      [OWN_TABLES.auditHead]: auditHead,
      [OWN_TABLES.messages]: messages,
    }
    return { ...schema, tables: { ...schema.tables, ...added } }
  }

export const addPartialIndexes =
  (payload: Payload): SchemaHook =>
  ({ schema, extendTable }) => {
    const { requests, deliveries } = slugsOf(payload)
    type Columns<Name extends string> = Record<Name, AnyPgColumn>

    extendTable({
      table: tableNamed(payload, tableNameOf(payload, requests)),
      extraConfig: (t: Columns<'node' | 'user'>) => ({
        onePending: uniqueIndex('chancery_one_pending_request_idx')
          .on(t.node, t.user)
          .where(sql`status = 'pending'`),
      }),
    })
    extendTable({
      table: tableNamed(payload, tableNameOf(payload, deliveries)),
      extraConfig: (t: Columns<'priority' | 'dueAt'>) => ({
        owed: index('chancery_owed_deliveries_idx')
          .on(t.priority, t.dueAt)
          .where(sql`status in ('queued', 'sending')`),
      }),
    })
    return schema
  }
