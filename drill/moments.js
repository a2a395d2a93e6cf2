// Holds the web process's writes at a chosen point, so that a fault strikes exactly there.

const COMMIT_LOCK = 'drill'

/** Makes the commit of every audited write wait for as long as the drill holds its lock. */
export const COMMIT_GATE = `
  create function drill_wait() returns trigger language plpgsql as
    $$ begin perform pg_advisory_xact_lock_shared(hashtext('${COMMIT_LOCK}')); return null; end $$;
  create constraint trigger drill_wait after insert on chancery_audit_seals
    deferrable initially deferred for each row execute function drill_wait()`

const holdingWrites =
  (lock, isHeld) =>
  async ({ site }, strike) => {
    const connection = await site.database.connect()
    try {
      await connection.query(`begin; ${lock}`)
      const held = `select from pg_stat_activity
        where application_name = 'start' and backend_xid is not null and ${isHeld}`
      await site.until('a write is half done', async () => (await site.sql(held)).length > 0)
      await strike()
    } finally {
      connection.release(true)
    }
  }

/** While a write has changed rows and waits to add its audit entry. */
export const midWrite = holdingWrites(
  'lock chancery_audit_seals in exclusive mode',
  `wait_event = 'relation'`,
)

/** While a write has sent its commit and waits for the answer. */
export const midCommit = holdingWrites(
  `select pg_advisory_xact_lock(hashtext('${COMMIT_LOCK}'))`,
  `wait_event = 'advisory' and query like '%commit%'`,
)
