// The queue only says "there is work". What is owed lives in our own tables, so a lost job, or the
// loss of the queue's whole schema, delays work until the next sweep and loses none.
import type { Payload } from 'payload'
import type PgBoss from 'pg-boss'

import { attachment } from '../core/attachments.ts'
import { adapterOf } from '../db/sql.ts'

const JOB_NAMES = ['deliver'] as const
export type JobName = (typeof JOB_NAMES)[number]

export type Queue = {
  /** Asks some worker to run the job. At most one such request waits at a time. */
  enqueue: (job: JobName) => Promise<void>
  /** Runs `handler` if the job was asked for, and tells whether it was. */
  runIfEnqueued: (job: JobName, handler: () => Promise<void>) => Promise<boolean>
  close: () => Promise<void>
}

const SCHEMA = 'chancery_queue'
const POOL_SIZE = 2

function createQueue(payload: Payload): Queue {
  let connection: Promise<PgBoss> | undefined

  async function connect(): Promise<PgBoss> {
    const { default: Boss } = await import('pg-boss')
    const poolOptions = { ...adapterOf(payload).poolOptions, min: 0, max: POOL_SIZE }
    const boss = new Boss({
      ...(poolOptions as PgBoss.DatabaseOptions),
      schema: SCHEMA,
      schedule: false,
    })
    boss.on('error', (error) => payload.logger.warn(`The queue reports: ${error.message}`))
    await boss.start()
    try {
      for (const name of JOB_NAMES)
        await boss.createQueue(name, { name, policy: 'short', retryLimit: 0 })
    } catch (error) {
      await boss.stop({ graceful: false })
      throw error
    }
    return boss
  }

  async function close(): Promise<void> {
    const closing = connection
    connection = undefined
    await (await closing?.catch(() => undefined))?.stop({ graceful: false })
  }

  /** After a failure the next use connects afresh, which also creates a schema that has gone. */
  async function withBoss<T>(action: (boss: PgBoss) => Promise<T>): Promise<T> {
    const used = (connection ??= connect())
    try {
      return await action(await used)
    } catch (error) {
      if (connection === used) await close()
      throw error
    }
  }

  return {
    enqueue: async (job) => void (await withBoss((boss) => boss.send(job, {}))),
    // pg-boss's own `work` leaves a failed completion unhandled, which would end the process.
    async runIfEnqueued(job, handler) {
      const [taken] = await withBoss((boss) => boss.fetch(job))
      if (!taken) return false
      await handler().finally(() => withBoss((boss) => boss.deleteJob(job, taken.id)))
      return true
    },
    close,
  }
}

export const queueOf = attachment('queue', createQueue)
