import { setTimeout as sleep } from 'node:timers/promises'

export const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString()

/** Repeats `check` until it stops throwing. The limit only keeps a failure from hanging. */
export async function eventually(check, limitMs = Number(process.env.TEST_PATIENCE_MS ?? 60_000)) {
  const deadline = Date.now() + limitMs
  for (;;) {
    try {
      return await check()
    } catch (error) {
      if (Date.now() > deadline) throw error
      await sleep(50)
    }
  }
}
