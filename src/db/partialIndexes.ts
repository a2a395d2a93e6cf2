import { type AnyPgColumn, index, uniqueIndex } from '@payloadcms/db-postgres/drizzle/pg-core'
import type { Payload } from 'payload'

import { slugsOf } from '../core/settings.ts'
import type { SchemaHook } from './driver.ts'
import { sql } from './sql.ts'
import { tableNamed, tableNameOf } from './tables.ts'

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
