import { eventually } from './time.js'

/** Resolves once this many of the site's connections wait for a lock. */
export const waitingForLocks = (site, count) =>
  eventually(async () => {
    const waiting = await site.sql(
      `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`,
    )
    expect(waiting).toHaveLength(count)
  })

/** Runs `work` while a transaction outside the site holds what `lock` takes. */
export async function whileLocked(site, lock, work) {
  const blocker = await site.connection()
  try {
    await blocker.query(`begin; ${lock}`)
    return await work()
  } finally {
    await blocker.query('commit')
    blocker.release()
  }
}

/**
 * Holds every write just before its commit, by locking the table that each writes last, until all
 * of them wait on something. So they overlap for certain, and in the order given.
 */
export async function overlapping(site, requests) {
  const started = []
  await whileLocked(site, 'lock table chancery_audit_seals', async () => {
    for (const request of requests) {
      started.push(Promise.resolve(request))
      await waitingForLocks(site, started.length)
    }
  })
  return Promise.all(started)
}
