// The adapter swallows a failed commit, so a lost write would be reported as saved. Nor has Payload
// a hook for after a commit.
import type { PostgresAdapter } from '@payloadcms/db-postgres'

import { sessionOf, sql } from '../db/sql.ts'
import { commitListeners } from '../db/transactions.ts'
import type { Patch } from './patch.ts'

function reportFailedCommits(adapter: PostgresAdapter): void {
  const finish = adapter.commitTransaction.bind(adapter)
  adapter.commitTransaction = async (transactionID) => {
    const scope = { payload: adapter.payload, transactionID }
    const session = await sessionOf(scope)
    try {
      // The select fails in an aborted transaction, where a bare commit would quietly roll back.
      // The chained transaction is empty, and is there for the adapter to finish.
      if (session) await session.execute(sql`select 1; commit and chain`)
    } catch (error) {
      await adapter.rollbackTransaction(transactionID)
      throw error
    }
    await finish(transactionID)
    if (session) for (const listener of commitListeners(session)) await listener()
  }
}

export const failedCommits: Patch = {
  needs: ['commitTransaction', 'rollbackTransaction'],
  onAdapter: reportFailedCommits,
}
