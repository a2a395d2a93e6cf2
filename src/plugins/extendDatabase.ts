import type { PostgresAdapter } from '@payloadcms/db-postgres'
import type { Config } from 'payload'

import { addOwnTables } from '../db/ownTables.ts'
import { addPartialIndexes } from '../db/partialIndexes.ts'
import { patchAdapter } from '../payloadPatches/patches.ts'
import { startUp } from './startUp.ts'

/** The host's database adapter, with everything that Chancery adds to it. */
export function extendDatabase(db: Config['db']): Config['db'] {
  if (db.name !== 'postgres') {
    throw new Error(
      'Chancery needs Postgres. Set `db` to postgresAdapter() from @payloadcms/db-postgres.',
    )
  }
  return {
    ...db,
    init({ payload }) {
      const adapter = db.init({ payload }) as PostgresAdapter
      adapter.afterSchemaInit = [
        addOwnTables(payload),
        addPartialIndexes(payload),
        ...adapter.afterSchemaInit,
      ]
      patchAdapter(adapter, startUp)
      return adapter
    },
  }
}
