import { getTableColumns } from '@payloadcms/db-postgres/drizzle'
import type { PgTable } from '@payloadcms/db-postgres/drizzle/pg-core'
import type { Payload } from 'payload'
import toSnakeCase from 'to-snake-case'

import { mapValues } from '../core/objects.ts'
import { slugsOf } from '../core/settings.ts'
import { weakMemo } from '../core/weakMemo.ts'
import { adapterOf, type SQL, sql } from './sql.ts'

/** Tables that belong to no collection. */
export const OWN_TABLES = {
  ancestry: 'chancery_ancestry',
  versions: 'chancery_versions',
  words: 'chancery_words',
  indexQueue: 'chancery_index_queue',
  thumbnails: 'chancery_thumbnails',
  orphanedBytes: 'chancery_spare_bytes',
  purges: 'chancery_purges',
  imports: 'chancery_imports',
  favourites: 'chancery_favourites',
  visits: 'chancery_visits',
  identities: 'chancery_identities',
  acknowledgementRequests: 'chancery_reading_requests',
  acknowledgementSubjects: 'chancery_reading_subjects',
  acknowledgements: 'chancery_acknowledgements',
  follows: 'chancery_follows',
  followerUpdates: 'chancery_news',
  auditSeals: 'chancery_audit_seals',
  auditHead: 'chancery_audit_head',
  messages: 'chancery_messages',
  channels: 'chancery_channels',
  refusals: 'chancery_refusals',
  clicks: 'chancery_clicks',
  devices: 'chancery_devices',
  receipts: 'chancery_receipts',
} as const

export function tableNameOf(payload: Payload, slug: string): string {
  const name = adapterOf(payload).tableNameMap.get(toSnakeCase(slug))
  if (!name) throw new Error(`The collection "${slug}" has no table.`)
  return name
}

export function tableNamed(payload: Payload, name: string): PgTable {
  const table = adapterOf(payload).tables[name] as PgTable | undefined
  if (!table) throw new Error(`The schema has no table "${name}".`)
  return table
}

const tablesOfSchema = weakMemo('tables', (): { all?: ReturnType<typeof findTables> } => ({}))

function findTables(payload: Payload) {
  const slugs = slugsOf(payload)
  const of = (slug: string, suffix = '') => tableNamed(payload, tableNameOf(payload, slug) + suffix)
  const links = adapterOf(payload).relationshipsSuffix
  return {
    ...mapValues(slugs, (slug) => of(slug)),
    ...mapValues(OWN_TABLES, (name) => tableNamed(payload, name)),
    nodeTags: of(slugs.nodes, '_texts'),
    userRelationships: of(slugs.users, links),
    roleCapabilities: of(slugs.roles, '_capabilities'),
    departmentRelationships: of(slugs.departments, links),
  }
}

/** Every table that the plugin's SQL names, under whatever slugs and schema the host chose. */
export const tablesOf = (payload: Payload) =>
  (tablesOfSchema(adapterOf(payload).schema).all ??= findTables(payload))

/** The column for a field of a table that the query calls `alias`, if the table has that field. */
export function columnOf(table: PgTable, alias: string, field: string): SQL | undefined {
  const column = getTableColumns(table)[field]
  return column && sql`${sql.identifier(alias)}.${sql.identifier(column.name)}`
}

/** The column of a `_rels` table that points into the collection `slug`. */
export function relationshipColumn(table: PgTable, alias: string, slug: string): SQL {
  const column = columnOf(table, alias, `${slug}ID`)
  if (!column) throw new Error(`No relationship to "${slug}" is stored in this table.`)
  return column
}
