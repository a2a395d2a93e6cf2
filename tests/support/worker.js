import { runSweeps, startWorker, stopWorker } from 'payload-plugin-chancery'

import { shareParser } from './sharedParser.js'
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
  shareParser(site.payload)
  await action().finally(() => startWorker(site.payload))
}

/** How much longer than usual a failed delivery waits inside `betweenTries`. */
export const HELD_MS = 24 * 3_600_000

/** Runs `look` while no failed delivery is tried again, which would otherwise be within seconds. */
export async function betweenTries(site, look) {
  const held = `interval '${HELD_MS} milliseconds'`
  await site.sql(`
    create function hold_retry() returns trigger language plpgsql
      as $$ begin new.due_at = new.due_at + ${held}; return new; end $$;
    create trigger hold_retry before update on deliveries for each row
      when (old.status = 'sending' and new.status = 'queued') execute function hold_retry()`)
  return look().finally(() =>
    site.sql(`
      drop function hold_retry cascade;
      update deliveries set due_at = due_at - ${held} where due_at > now() + ${held} * 0.9`),
  )
}
