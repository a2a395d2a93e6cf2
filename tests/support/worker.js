import { runSweeps, startWorker, stopWorker } from 'payload-plugin-chancery'

import { eventually } from './time.js'

/** Lets the worker do all that is due, so that a message that has not come will not. */
export async function settle(site) {
  await runSweeps(site.payload)
  await eventually(async () => {
    await runSweeps(site.payload)
    const busy = await site.sql(`
      select from deliveries where status = 'sending' or (status = 'queued' and due_at <= now())
      union all select from pg_stat_activity where datname = current_database() and backend_xid is not null`)
    expect(busy).toEqual([])
  })
}

export async function whileNoWorkerRuns(site, action) {
  await stopWorker(site.payload)
  await action().finally(() => startWorker(site.payload))
}
