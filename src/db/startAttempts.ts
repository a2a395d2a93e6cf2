import type { Payload } from 'payload'

import { weakMemo } from '../core/weakMemo.ts'
import { adapterOf } from './sql.ts'

const failures = weakMemo('failedStarts', () => new Set<string>())

/**
 * After a failed start, Payload's next try skips `onInit`. The site would then serve without a
 * worker, so the failure is remembered for the next connection to the same database.
 */
export function startAttempts(payload: Payload) {
  const { connectionString, host, port, database } = adapterOf(payload).poolOptions
  const key = JSON.stringify([connectionString, host, port, database])
  const failed = failures(process)
  return {
    hasFailed: () => failed.has(key),
    attempt: async (step: () => Promise<void>): Promise<void> => {
      try {
        await step()
        failed.delete(key)
      } catch (error) {
        failed.add(key)
        throw error
      }
    },
  }
}
