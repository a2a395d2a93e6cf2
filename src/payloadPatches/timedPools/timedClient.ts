import { randomUUID } from 'node:crypto'
import type { Socket } from 'node:net'

import type { WaitLimitError } from '../../core/outages.ts'
import { currentWaitLimits } from '../../core/waitLimits.ts'
import type { Client } from '../../db/driver.ts'
import { MARK_OF_SESSION, type SessionIdentity } from '../../db/limits/probe.ts'
import {
  type Connection,
  rememberFailure,
  Wait,
  type WaitMonitor,
} from '../../db/limits/waitMonitor.ts'

type Callback = (error: Error | null | undefined, result?: unknown) => void
type Statement = string | { text: string; name?: string; submit?: unknown; callback?: unknown }
type Send = (statement: Statement, ...rest: unknown[]) => unknown

/** How long a closing connection waits for the server to close its side. */
const FAREWELL_MS = 2000

/**
 * Finds out which session a new connection is. A pooler gives itself away by a process id that is
 * not the server's, and there a setting would pass to other clients, so none is made.
 * JIT goes off because Postgres takes the predicate to cost far more than it does, and would spend
 * longer compiling a query than running it.
 */
export async function identifySession(client: Client): Promise<SessionIdentity> {
  const { processID } = client as Client & { processID: number | null }
  const { rows } = await client.query<{ mark: string }>(
    `select ${MARK_OF_SESSION} as mark, set_config('jit', 'off', false)
     from pg_stat_get_activity(pg_backend_pid()) where pid = $1`,
    [processID],
  )
  const mark = rows[0]?.mark
  return { mark: mark ?? `/* chancery ${randomUUID()} */`, isPooled: !mark }
}

function marked(statement: Statement, identity: SessionIdentity | undefined): Statement {
  if (!identity?.isPooled) return statement
  if (typeof statement === 'string') return `${identity.mark} ${statement}`
  // A prepared statement must keep the text that goes with its name.
  return statement.name ? statement : { ...statement, text: `${identity.mark} ${statement.text}` }
}

/** Has the monitor time each statement of `client`. */
export function timeClient(client: Client, monitor: WaitMonitor): Connection {
  const send = client.query.bind(client) as Send
  const end = client.end.bind(client) as (...args: unknown[]) => unknown
  const socket = () => client.connection.stream as Socket
  const waits = new Set<Wait>()
  let cause: WaitLimitError | undefined

  const connection: Connection = {
    bytesRead: () => socket().bytesRead,
    cut(error) {
      if (cause) return
      cause = error
      if (!monitor.idle.delete(connection)) monitor.abandon(connection)
      socket().destroy(error)
      // At once, or the pool could lend it out again before the socket has reported.
      client.connection.emit('error', error)
    },
  }

  function run(statement: Statement, values: unknown, callback: Callback): void {
    const limits = currentWaitLimits()
    if (limits?.failure) connection.cut(limits.failure)
    const wait = new Wait('statement', limits, connection.cut, connection)
    send(limits ? marked(statement, connection.identity) : statement, values, ((error, result) => {
      monitor.end(wait)
      waits.delete(wait)
      // Those behind it on this connection are sent only now.
      for (const next of waits) next.restart()
      if (wait.verdict) {
        rememberFailure(limits, wait.verdict.error)
        // Even if it has just succeeded, its session is about to be ended, and must not be lent again.
        void end()
        queueMicrotask(() => wait.verdict && connection.cut(wait.verdict.error))
      }
      if (error && cause) rememberFailure(limits, cause)
      callback(error && (cause ?? wait.verdict?.error ?? error), result)
    }) satisfies Callback)
    waits.add(wait)
    monitor.begin(wait)
  }

  const query: Send = (statement, ...rest) => {
    // A cursor or a copy goes at its reader's pace.
    if (typeof statement !== 'string' && (!statement || statement.submit || statement.callback))
      return send(statement, ...rest)
    const values = rest.find((each) => typeof each !== 'function')
    const callback = rest.find((each) => typeof each === 'function') as Callback | undefined
    if (callback) return run(statement, values, callback)
    return new Promise((resolve, reject) =>
      run(statement, values, (error, result) => (error ? reject(error) : resolve(result))),
    )
  }

  Object.assign(client, {
    query,
    end(...args: unknown[]) {
      monitor.idle.delete(connection)
      setTimeout(() => socket().destroy(), FAREWELL_MS).unref()
      return end(...args)
    },
  })
  // The statement that was running reports the failure to its caller.
  client.on('error', () => undefined).once('end', () => monitor.idle.delete(connection))
  return connection
}
