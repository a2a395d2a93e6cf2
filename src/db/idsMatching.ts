import type { PgTable } from '@payloadcms/db-postgres/drizzle/pg-core'
import { buildQuery } from '@payloadcms/drizzle'
import type { Payload, Where } from 'payload'

import { adapterOf, type SQL, sql } from './sql.ts'
import { tableNamed, tableNameOf } from './tables.ts'

type Adapter = Parameters<typeof buildQuery>[0]['adapter']

/** A subquery for the ids that a Payload `where` selects. A `where` that says nothing selects none. */
export function idsMatching(payload: Payload, slug: string, where: Where): SQL {
  const tableName = tableNameOf(payload, slug)
  const table = tableNamed(payload, tableName)
  const { localization } = payload.config
  const built = buildQuery({
    adapter: payload.db as Adapter,
    fields: payload.collections[slug]?.config.flattenedFields ?? [],
    locale: localization ? localization.defaultLocale : undefined,
    tableName,
    where,
  })
  const subquery = adapterOf(payload)
    .drizzle.select({ id: sql`${table}.id` })
    .from(table)
    .$dynamic()
  for (const join of built.joins) subquery.leftJoin(join.table as PgTable, join.condition)
  return sql`${subquery.where(built.where ?? sql`false`)}`
}
