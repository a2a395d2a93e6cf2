import { setTimeout as sleep } from 'node:timers/promises'

import type { Payload } from 'payload'
import { withDatabaseLimits } from 'payload-plugin-chancery'

import type { HostSettings } from '../settings.ts'
import { withLock } from './locks.ts'
import { takeBackup } from './takeBackup.ts'

const MINUTE_MS = 60_000
const RETRY_AFTER_MS = 60 * MINUTE_MS
const DAY_MS = 24 * 60 * MINUTE_MS

/** In the database, so that all processes agree on it. */
const LAST_TRY = 'chancery-daily-backup'
type LastTry = { at: number; hasFailed: boolean }

type Schedule = Pick<HostSettings, 'BACKUP_DIR' | 'BACKUP_KEEP'> & { BACKUP_DAILY_AT: string }

function isDue(last: LastTry | null, timeOfDay: string, now: number): boolean {
  if (!last) return true
  const today = Date.parse(`${new Date(now).toISOString().slice(0, 10)}T${timeOfDay}Z`)
  const latestTurn = today <= now ? today : today - DAY_MS
  return last.at < latestTurn || (last.hasFailed && now - last.at >= RETRY_AFTER_MS)
}

/** Takes the day's backup, unless some process has. A turn that was missed is made up for. */
export async function backUpIfDue(
  payload: Payload,
  schedule: Schedule,
  signal: AbortSignal,
  now = Date.now(),
): Promise<void> {
  const { BACKUP_DIR: root, BACKUP_KEEP: keep, BACKUP_DAILY_AT: timeOfDay } = schedule
  const isOwed = async () => isDue(await payload.kv.get<LastTry>(LAST_TRY), timeOfDay, now)
  try {
    // Asked every minute, so one connection that has fallen silent would end all later backups.
    if (!(await withDatabaseLimits(isOwed))) return
    const backUp = async () => {
      if (!(await isOwed())) return
      // Failed until it has succeeded, so that one which is killed is tried again too.
      await payload.kv.set(LAST_TRY, { at: now, hasFailed: true })
      const { faults, ...result } = await takeBackup(payload, { root, keep, signal })
      await payload.kv.set(LAST_TRY, { at: now, hasFailed: false })
      if (faults.length === 0) payload.logger.info(result, 'The daily backup is done.')
      else payload.logger.error({ ...result, faults }, 'The daily backup failed in part.')
    }
    await withLock(payload, 'daily-backup', backUp, { ifTaken: () => undefined })
  } catch (err) {
    payload.logger.error({ err }, 'The daily backup failed. It will be tried again within an hour.')
  }
}

/** Runs in every process that has a worker. It gives the function that stops it. */
export function startDailyBackups(payload: Payload, settings: HostSettings): () => Promise<void> {
  const { BACKUP_DAILY_AT, RUN_WORKER } = settings
  const stopping = new AbortController()
  const { signal } = stopping
  const run = async () => {
    while (BACKUP_DAILY_AT && RUN_WORKER && !signal.aborted) {
      await backUpIfDue(payload, { ...settings, BACKUP_DAILY_AT }, signal)
      await sleep(MINUTE_MS, undefined, { signal }).catch(() => undefined)
    }
  }
  const running = run()
  return () => {
    stopping.abort()
    return running
  }
}
