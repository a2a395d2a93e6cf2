import { setTimeout as sleep } from 'node:timers/promises'

export const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString()

const pauseAfter = (waitedMs) => Math.min(20 + waitedMs / 2, 400)

/**
 * Repeats `check` until it stops throwing, ever more seldom, so that waiting leaves the processor
 * to other suites. The limit only keeps a failure from hanging.
 */
export async function eventually(check, limitMs = Number(process.env.TEST_PATIENCE_MS ?? 60_000)) {
  const start = Date.now()
  for (;;) {
    try {
      return await check()
    } catch (error) {
      const waitedMs = Date.now() - start
      if (waitedMs > limitMs) throw error
      await sleep(pauseAfter(waitedMs))
    }
  }
}
