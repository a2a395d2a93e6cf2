import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'

import type { Payload } from 'payload'

import { isOn } from '../core/parts.ts'
import { settingsOf } from '../core/settings.ts'
import { withWorkerLimits } from '../core/waitLimits.ts'
import { weakMemo } from '../core/weakMemo.ts'
import { closeParser } from '../documents/files/parser.ts'
import { deliverUntil, resumeDeliveries } from './deliver.ts'
import { queueOf } from './queue.ts'
import { sweepsOf } from './sweeps.ts'

const POLL_MS = 250
const PAUSE_AFTER_FAILURE_MS = 3000

const workers = weakMemo('worker', (): { stop?: () => Promise<void> } => ({}))

async function takeJobs(payload: Payload, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    const pause = await queueOf(payload)
      .runIfEnqueued('deliver', () => resumeDeliveries(payload))
      .then(
        (didRun) => (didRun ? 0 : POLL_MS),
        (err: unknown) => {
          payload.logger.error({ err }, 'The job "deliver" failed.')
          return PAUSE_AFTER_FAILURE_MS
        },
      )
    await sleep(pause, undefined, { signal }).catch(() => undefined)
  }
}

async function scheduleSweeps(payload: Payload, signal: AbortSignal): Promise<void> {
  const { schedule: cron } = await import('node-cron')
  const running = new Map<string, Promise<unknown>>()
  const tasks = sweepsOf(payload).map(({ name, schedule, run }) => {
    const fire = () => {
      if (running.has(name) || signal.aborted) return
      const done = run(payload, signal)
        .catch((err: unknown) => payload.logger.error({ err }, `The sweep "${name}" failed.`))
        .finally(() => running.delete(name))
      running.set(name, done)
    }
    fire()
    // A missed tick costs nothing, since the next one does all that is due.
    return cron(schedule, fire, { suppressMissedWarning: true })
  })
  if (!signal.aborted) await once(signal, 'abort')
  for (const task of tasks) await task.destroy()
  await Promise.all(running.values())
}

/** Starts sending messages and running sweeps in this process, until `payload.destroy()`. */
export function startWorker(payload: Payload): void {
  const worker = workers(payload)
  const settings = settingsOf(payload)
  if (worker.stop || !isOn(settings, 'core')) return
  payload.logger.info('Chancery started its worker.')
  const stopping = new AbortController()
  const work = withWorkerLimits(() =>
    Promise.all([
      deliverUntil(payload, stopping.signal),
      isOn(settings, 'notifications') ? takeJobs(payload, stopping.signal) : Promise.resolve(),
      scheduleSweeps(payload, stopping.signal),
    ]),
  )
  worker.stop = async () => {
    stopping.abort()
    // A long OCR is cut short, and done again by the next worker.
    await closeParser(payload)
    await work
    delete worker.stop
  }
}

/** Stops this process's worker, if it has one, and waits for the sends and sweeps in flight. */
export async function stopWorker(payload: Payload): Promise<void> {
  await workers(payload).stop?.()
}
