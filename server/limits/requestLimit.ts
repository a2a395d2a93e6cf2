import type { RequestHandler } from 'express'
import { LRUCache } from 'lru-cache'

import { pathOf, refuse } from '../guards/http.ts'
import { callerKey } from './callerKey.ts'
import { type Counter, secondsUntil } from './counters.ts'

const MOST_CALLERS = 50_000
/** A process reports a caller's requests each time they make up this share of the limit. */
const REPORTED_SHARE = 0.01
const RETRY_STORE_AFTER_MS = 5000

/** `count` is the shared one as last seen, with what this process has let in since. */
type Tally = { count: number; unreported: number; endsAt: number }

/** Most requests are counted in memory alone, so each process may let in 1% too many. */
export function limitRequests(
  counter: Counter,
  max: number,
  onFault: (error: unknown) => void,
): RequestHandler {
  const tallies = new LRUCache<string, Tally>({ max: MOST_CALLERS })
  const batch = Math.ceil(max * REPORTED_SHARE)

  async function report(key: string, amount: number) {
    // While Postgres is away the panel can do nothing anyway, and its own error says more.
    const shared = await counter.add(key, amount).catch((error: unknown) => {
      onFault(error)
      return { count: 0, endsAt: Date.now() + RETRY_STORE_AFTER_MS }
    })
    const unreported = tallies.get(key)?.unreported ?? 0
    const tally = { count: shared.count + unreported, unreported, endsAt: shared.endsAt }
    tallies.set(key, tally)
    return tally
  }

  function count(key: string): Tally | Promise<Tally> {
    const tally = tallies.get(key)
    if (!tally || tally.endsAt <= Date.now()) {
      tallies.delete(key)
      return report(key, 1)
    }
    if (tally.count++ > max || ++tally.unreported < batch) return { ...tally }
    const amount = tally.unreported
    tally.unreported = 0
    return report(key, amount)
  }

  return async (req, res, next) => {
    if (pathOf(req).startsWith('/_next/static/')) return next()
    const tally = await count(callerKey(req.ip ?? ''))
    if (tally.count <= max) return next()
    const seconds = secondsUntil(tally.endsAt)
    res.set('Retry-After', String(seconds))
    refuse(res, 429, 'rate.limited', `Too many requests. Try again in ${seconds} seconds.`)
  }
}
