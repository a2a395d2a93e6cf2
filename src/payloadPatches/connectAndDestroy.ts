// Payload has no hook for stopping, and a hot reload destroys and reconnects without `onInit`. So the
// worker, the parser and the side pool start and stop with the adapter's connection.
import type { PostgresAdapter } from '@payloadcms/db-postgres'

import { closeSidePool } from '../db/sidePool.ts'
import { startAttempts } from '../db/startAttempts.ts'
import { withTlsAdvice } from '../db/tlsAdvice.ts'
import { closeParser } from '../documents/files/parser.ts'
import { queueOf } from '../jobs/queue.ts'
import { stopWorker } from '../jobs/worker.ts'
import type { Patch, StartUp } from './patch.ts'
import { resetWaitMonitors } from './timedPools/timedPools.ts'

function tieWorkerToConnection(adapter: PostgresAdapter, startUp: StartUp): void {
  const { payload } = adapter
  const connect = adapter.connect?.bind(adapter)
  const destroy = adapter.destroy?.bind(adapter)
  adapter.connect = (args) => {
    const { attempt, hasFailed } = startAttempts(payload)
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
    resetWaitMonitors(adapter)
    await destroy?.()
  }
}

export const connectAndDestroy: Patch = {
  needs: ['connect', 'destroy'],
  onAdapter: tieWorkerToConnection,
}
