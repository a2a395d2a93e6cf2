import type { Payload } from 'payload'
import pg from 'pg'

/** No limit of the server's may cut a long dump short, and values must read back exactly. */
const SETTINGS = `
  set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0;
  set local datestyle = 'ISO'; set local intervalstyle = 'postgres'; set local extra_float_digits = 3;
  set local row_security = off`

/** Settings last for the transaction only. Behind a pooler, a session's would pass to other clients. */
export const begin = (client: pg.Client, mode = 'isolation level read committed') =>
  client.query(`begin ${mode}; ${SETTINGS}`)

export async function connect({ db }: Payload): Promise<pg.Client> {
  const client = new pg.Client({ keepAlive: true, ...db.poolOptions })
  // The next statement reports a lost connection.
  await client.on('error', () => undefined).connect()
  return client
}

/** Gives `use` a connection of its own. Closing it ends any open transaction. */
export async function withConnection<T>(
  payload: Payload,
  use: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = await connect(payload)
  try {
    return await use(client)
  } finally {
    await client.end()
  }
}

/** A pooler gives itself away by a process id that is not the server's. */
export async function isPooled(client: pg.Client): Promise<boolean> {
  const { rows } = await client.query<{ pid: number }>('select pg_backend_pid() as pid')
  return rows[0]?.pid !== (client as { processID?: number }).processID
}

/** A failed statement still throws. */
export function surviveLostConnections({ db: { pool } }: Payload): void {
  const ignore = () => undefined
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore))
}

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
