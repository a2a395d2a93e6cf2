// Changes to the tables that Payload makes for the plugin's collections.
import type { PostgresAdapter } from '@payloadcms/db-postgres'
import { type AnyPgColumn, index, uniqueIndex } from '@payloadcms/db-postgres/drizzle/pg-core'
import type { Payload } from 'payload'

import { isOwnSlug, slugsOf } from '../core/settings.ts'
import { indexChildTables } from './indexes.ts'
import { adapterOf, sql } from '../db/sql.ts'
import { tableNamed, tableNameOf } from '../db/tables.ts'

export type SchemaHook = PostgresAdapter['afterSchemaInit'][number]

export const adjustColumns =
  (payload: Payload): SchemaHook =>
  ({ schema }) => {
    const slugs = slugsOf(payload)
    const tableOf = (slug: string) => adapterOf(payload).rawTables[tableNameOf(payload, slug)]

    // Payload sets every reference to null on delete, which is wrong for these.
    const onDelete = (slug: string, fields: string[], action: 'cascade' | 'restrict' | 'keep') => {
      for (const field of fields) {
        const column = tableOf(slug)?.columns[field]
        if (!column?.reference) throw new Error(`${slug}.${field} is not a relationship.`)
        if (action === 'keep') delete column.reference
        else column.reference.onDelete = action
      }
    }
    onDelete(slugs.nodes, ['parent'], 'restrict')
    onDelete(slugs.files, ['node'], 'restrict')
    onDelete(slugs.grants, ['node', 'user', 'role', 'department'], 'cascade')
    onDelete(slugs.requests, ['node', 'user'], 'cascade')
    onDelete(slugs.links, ['node', 'createdBy'], 'cascade')
    onDelete(slugs.preferences, ['user'], 'cascade')
    onDelete(slugs.auditLogs, ['node', 'actor'], 'keep')
    onDelete(slugs.campaigns, ['node', 'sentBy'], 'keep')
    onDelete(slugs.deliveries, ['node', 'campaign'], 'keep')

    // A delivery is rewritten on each attempt, and every index with it.
    const indexes = tableOf(slugs.deliveries)?.indexes ?? {}
    for (const [name, { on }] of Object.entries(indexes)) {
      if (['campaign', 'node', 'updatedAt'].includes(String(on))) delete indexes[name]
    }
    const own = Object.values(slugs).filter((slug) => isOwnSlug(payload, slug))
    for (const slug of own) indexChildTables(payload, tableNameOf(payload, slug))
    return schema
  }

export const addPartialIndexes =
  (payload: Payload): SchemaHook =>
  ({ schema, extendTable }) => {
    const { nodes, files, requests, deliveries } = slugsOf(payload)
    type Columns<Name extends string> = Record<Name, AnyPgColumn>

    extendTable({
      table: tableNamed(payload, tableNameOf(payload, nodes)),
      extraConfig: (
        t: Columns<'retainUntil' | 'parent' | 'owner' | 'inheritPermissions' | 'visibility'>,
      ) => ({
        // With these three, what a member can view is counted without reading the table.
        inheriting: index('chancery_inheriting_nodes_idx')
          .on(t.parent)
          .where(sql`deleted_at is null and inherit_permissions and visibility <> 'personal'`),
        public: index('chancery_public_nodes_idx')
          .on(t.parent, t.inheritPermissions, t.visibility)
          .where(sql`deleted_at is null and effective_visibility = 'public'`),
        containers: index('chancery_owned_containers_idx')
          .on(t.owner)
          .where(sql`kind <> 'document'`),
        retained: index('chancery_retained_nodes_idx')
          .on(t.retainUntil)
          .where(sql`retain_until is not null`),
      }),
    })
    extendTable({
      table: tableNamed(payload, tableNameOf(payload, files)),
      extraConfig: (t: Columns<'scannedAt'>) => ({
        unscanned: index('chancery_unscanned_files_idx')
          .on(t.scannedAt)
          .where(sql`coalesce(scan_status, 'pending') = 'pending'`),
      }),
    })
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
      extraConfig: (t: Columns<'channel' | 'priority' | 'dueAt'>) => ({
        owed: index('chancery_owed_deliveries_idx')
          .on(t.channel, t.priority, t.dueAt)
          .where(sql`status in ('queued', 'sending')`),
      }),
    })
    return schema
  }
