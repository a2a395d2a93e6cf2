import type { PostgresAdapter } from '@payloadcms/db-postgres'
import type { Config } from 'payload'

import { installGate } from '../access/gate.ts'
import { restWatches, watchPools } from '../payloadPatches/timedPools/timedPools.ts'
import { addOwnTables } from '../db/ownTables.ts'
import { closeSidePool } from '../db/pools.ts'
import { addPartialIndexes, adjustColumns } from '../payloadPatches/foreignKeys.ts'
import { withTlsAdvice } from '../db/tlsAdvice.ts'
import { reportFailedCommits } from '../db/transactions.ts'
import { closeParser } from '../documents/files/parser.ts'
import { trashOrPurgeOnDelete } from '../hooks/nodes.ts'
import { writeOnlyUserChanges } from '../payloadPatches/staleUserWrites.ts'
import { noteUnreadSessions } from '../hooks/sessionOutages.ts'
import { queueOf } from '../jobs/queue.ts'
import { stopWorker } from '../jobs/worker.ts'
import { limitOperations } from '../endpoints/limitEndpoints.ts'
import { startRecord, startUp } from './startUp.ts'

/** Payload has no hook for stopping, and a hot reload destroys and reconnects without `onInit`. */
function tieWorkerToConnection(adapter: PostgresAdapter): void {
  const { payload } = adapter
  const connect = adapter.connect?.bind(adapter)
  const destroy = adapter.destroy?.bind(adapter)
  adapter.connect = (args) => {
    const { attempt, hasFailed } = startRecord(payload)
    const skipsOnInit = args?.hotReload || hasFailed()
    return attempt(async () => {
      await connect?.(args).catch((error: unknown) => {
        throw withTlsAdvice(error)
      })
      if (skipsOnInit) await startUp(payload)
    })
  }
  adapter.destroy = async () => {
    await stopWorker(payload)
    await closeParser(payload)
    await queueOf(payload).close()
    await closeSidePool(payload)
    restWatches(adapter)
    await destroy?.()
  }
}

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
      adapter.beforeSchemaInit = [...adapter.beforeSchemaInit, adjustColumns(payload)]
      adapter.afterSchemaInit = [
        addOwnTables(payload),
        addPartialIndexes(payload),
        ...adapter.afterSchemaInit,
      ]
      installGate(adapter)
      watchPools(adapter)
      reportFailedCommits(adapter)
      trashOrPurgeOnDelete(adapter)
      writeOnlyUserChanges(adapter)
      limitOperations(adapter)
      noteUnreadSessions(payload)
      tieWorkerToConnection(adapter)
      return adapter
    },
  }
}
