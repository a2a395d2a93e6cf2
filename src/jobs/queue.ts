// The queue only says "there is work". The work itself lives in our own tables, so a lost job, or the
// loss of the queue's whole schema, delays work until the next sweep and loses none.
import type { Payload } from 'payload'
import type PgBoss from 'pg-boss'

import { withWorkerLimits } from '../core/waitLimits.ts'
import { weakMemo } from '../core/weakMemo.ts'
import type { Pool } from '../db/driver.ts'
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
  let pool: Pool | undefined

  /** On a pool of ours, so that the queue too gives up on a silent server. */
  function executeSql(text: string, values: unknown[]) {
    const { pg, poolOptions } = adapterOf(payload)
    const used = (pool ??= new pg.Pool({
      application_name: 'pgboss',
      ...poolOptions,
      min: 0,
      max: POOL_SIZE,
      allowExitOnIdle: true,
    }))
    return withWorkerLimits(() => used.query(text, values))
  }

  async function connect(): Promise<PgBoss> {
    const { default: Boss } = await import('pg-boss')
    const boss = new Boss({
      db: { executeSql },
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

  async function stopBoss(): Promise<void> {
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
      if (connection === used) await stopBoss()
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
    async close() {
      await stopBoss()
      const closing = pool
      pool = undefined
      await closing?.end()
    },
  }
}

export const queueOf = weakMemo('queue', createQueue)
