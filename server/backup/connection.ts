import type { Payload } from 'payload'
import pg from 'pg'

/** No limit of the server's may cut a long dump short, and values must read back exactly. */
const SESSION = `
  set statement_timeout = 0; set idle_in_transaction_session_timeout = 0; set idle_session_timeout = 0;
  set datestyle = 'ISO'; set intervalstyle = 'postgres'; set extra_float_digits = 3; set row_security = off`

/** Gives `use` a connection of its own. Closing it ends its locks and any open transaction. */
export async function withConnection<T>(
  payload: Payload,
  use: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = new pg.Client(payload.db.poolOptions)
  // The next statement reports a lost connection.
  client.on('error', () => undefined)
  await client.connect()
  try {
    await client.query(SESSION)
    return await use(client)
  } finally {
    await client.end()
  }
}

/** The plugin does this when it starts, which it does not for these commands. A failed statement still throws. */
export function surviveLostConnections({ db: { pool } }: Payload): void {
  const ignore = () => undefined
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore))
}

/** Takes a lock for as long as the connection lasts, unless another has it. */
export async function tryLock(client: pg.Client, name: string): Promise<boolean> {
  const { rows } = await client.query<{ isOurs: boolean }>(
    'select pg_try_advisory_lock(hashtextextended($1, 0)) as "isOurs"',
    [`chancery:${name}`],
  )
  return rows[0]?.isOurs === true
}

/** The lock under which a start migrates. */
export const PREPARE_LOCK = `hashtextextended('chancery:prepare', 0)`

export const quoted = (names: string[]) => names.map((name) => pg.escapeIdentifier(name)).join(', ')

/** The site's tables, without any that an extension has added. */
export async function tablesIn(client: pg.Client) {
  const { rows } = await client.query<{ name: string; columns: string[] }>(`
    select relname as name, array(
      select attname::text from pg_attribute
      where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum) as columns
    from pg_class c join pg_namespace n on n.oid = relnamespace
    where nspname = current_schema() and relkind = 'r'
      and not exists (select from pg_depend where classid = c.tableoid and objid = c.oid and deptype = 'e')
    order by relname`)
  return rows
}
