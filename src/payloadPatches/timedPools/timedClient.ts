import { randomUUID } from 'node:crypto'
import type { Socket } from 'node:net'

import type { GivenUp } from '../../core/outages.ts'
import { currentPatience } from '../../core/patience.ts'
import type { Client } from '../../db/driver.ts'
import { type Identity, MARK_OF_SESSION } from '../../db/limits/probe.ts'
import { type Link, noteFailure, Wait, type Watch } from '../../db/limits/watch.ts'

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
export async function introduce(client: Client): Promise<Identity> {
  const { processID } = client as Client & { processID: number | null }
  const { rows } = await client.query<{ mark: string }>(
    `select ${MARK_OF_SESSION} as mark, set_config('jit', 'off', false)
     from pg_stat_get_activity(pg_backend_pid()) where pid = $1`,
    [processID],
  )
  const mark = rows[0]?.mark
  return { mark: mark ?? `/* chancery ${randomUUID()} */`, isPooled: !mark }
}

function marked(statement: Statement, identity: Identity | undefined): Statement {
  if (!identity?.isPooled) return statement
  if (typeof statement === 'string') return `${identity.mark} ${statement}`
  // A prepared statement must keep the text that goes with its name.
  return statement.name ? statement : { ...statement, text: `${identity.mark} ${statement.text}` }
}

/** Puts each statement of `client` under the watch. */
export function watchClient(client: Client, watch: Watch): Link {
  const send = client.query.bind(client) as Send
  const end = client.end.bind(client) as (...args: unknown[]) => unknown
  const socket = () => client.connection.stream as Socket
  const waits = new Set<Wait>()
  let cause: GivenUp | undefined

  const link: Link = {
    bytesRead: () => socket().bytesRead,
    cut(error) {
      if (cause) return
      cause = error
      if (!watch.idle.delete(link)) watch.abandon(link)
      socket().destroy(error)
      // At once, or the pool could lend it out again before the socket has reported.
      client.connection.emit('error', error)
    },
  }

  function run(statement: Statement, values: unknown, callback: Callback): void {
    const patience = currentPatience()
    if (patience?.failure) link.cut(patience.failure)
    const wait = new Wait('statement', patience, link.cut, link)
    send(patience ? marked(statement, link.identity) : statement, values, ((error, result) => {
      watch.end(wait)
      waits.delete(wait)
      // Those behind it on this connection are sent only now.
      for (const next of waits) next.restart()
      if (wait.verdict) {
        noteFailure(patience, wait.verdict.error)
        // Even if it has just succeeded, its session is about to be ended, and must not be lent again.
        void end()
        queueMicrotask(() => wait.verdict && link.cut(wait.verdict.error))
      }
      if (error && cause) noteFailure(patience, cause)
      callback(error && (cause ?? wait.verdict?.error ?? error), result)
    }) satisfies Callback)
    waits.add(wait)
    watch.begin(wait)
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
      watch.idle.delete(link)
      setTimeout(() => socket().destroy(), FAREWELL_MS).unref()
      return end(...args)
    },
  })
  // The statement that was running reports the failure to its caller.
  client.on('error', () => undefined).once('end', () => watch.idle.delete(link))
  return link
}
