// A connection that says nothing may be busy, blocked or dead. Only another one can find out which.
import type { Client } from '../driver.ts'

/** How a connection is found among the server's sessions. */
export type SessionIdentity = {
  /** Its process and start. Behind a pooler, which has neither, a comment before its statements. */
  mark: string
  isPooled: boolean
}

export type Activity = 'running' | 'locked'

export type ProbeResult =
  /** By mark. A session that is at rest or gone is left out. */
  | Map<string, Activity>
  /** The server answered but told nothing, as when it has no connection to spare. */
  | 'refused'
  | 'silent'

export const MARK_OF_SESSION = `pid || ' ' || extract(epoch from backend_start)`

const MARKED = `pg_stat_activity join unnest($1::text[]) mark
  on state <> 'idle' and (mark = ${MARK_OF_SESSION} or starts_with(query, mark))`

/** Ends the sessions in `toEnd`, which rolls them back, and tells what those in `toFind` are doing. */
export async function probe(
  newClient: () => Client,
  { toEnd, toFind, limitMs }: { toEnd: string[]; toFind: string[]; limitMs: number },
): Promise<ProbeResult> {
  const client = newClient()
  const limit = setTimeout(() => client.connection.stream.destroy(), limitMs).unref()
  client.on('error', () => undefined).once('end', () => clearTimeout(limit))
  try {
    await client.connect()
    // Only the role that signed in may see its sessions, and it may be set to act as another.
    await client.query('begin; set local role none')
    if (toEnd.length > 0)
      await client.query(`select pg_terminate_backend(pid) from ${MARKED}`, [toEnd])
    const { rows } = await client.query<{ mark: string; isLocked: boolean | null }>(
      `select mark, wait_event_type = 'Lock' as "isLocked" from ${MARKED}
       where state in ('active', 'disabled')`,
      [toFind],
    )
    await client.query('commit')
    return new Map(rows.map(({ mark, isLocked }) => [mark, isLocked ? 'locked' : 'running']))
  } catch (error) {
    return (error as { severity?: string }).severity ? 'refused' : 'silent'
  } finally {
    void client.end()
  }
}
