import { getTableColumns } from '@payloadcms/db-postgres/drizzle'
import { customType, type PgSchema, timestamp } from '@payloadcms/db-postgres/drizzle/pg-core'
import type { Payload } from 'payload'

import { type Settings, slugsOf } from '../core/settings.ts'
import { adapterOf } from './sql.ts'
import { tableNamed, tableNameOf } from './tables.ts'

export const time = (name: string) => timestamp(name, { withTimezone: true })

/** Declares tables in the host's schema, with columns of the same type as a collection's ids. */
export function tableKit(payload: Payload) {
  const { table } = adapterOf(payload).pgSchema as Pick<PgSchema, 'table'>
  function idsOf(collection: keyof Settings['slugs']) {
    const { id } = getTableColumns(
      tableNamed(payload, tableNameOf(payload, slugsOf(payload)[collection])),
    )
    if (!id) throw new Error(`The collection "${collection}" has no id column.`)
    const type = id.getSQLType() === 'serial' ? 'integer' : id.getSQLType()
    const column = customType({ dataType: () => type })
    return {
      column,
      cascading: (name: string) => column(name).references(() => id, { onDelete: 'cascade' }),
    }
  }
  return { table, idsOf }
}

export type TableKit = ReturnType<typeof tableKit>
