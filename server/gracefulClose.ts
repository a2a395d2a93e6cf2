import type { Server, ServerResponse } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'

const POLL_MS = 25

/**
 * Gives a function that stops listening and waits for the requests in flight. It counts those, and
 * not connections, since browsers and proxies keep unused ones open.
 */
export function gracefulClose(server: Server): (seconds: number) => Promise<void> {
  const inFlight = new Set<ServerResponse>()
  server.prependListener('request', (_req, res) => {
    inFlight.add(res.once('close', () => inFlight.delete(res)))
    if (!server.listening) res.shouldKeepAlive = false
  })
  return async (seconds) => {
    const deadline = Date.now() + seconds * 1000
    server.close()
    while (inFlight.size > 0 && Date.now() < deadline) await sleep(POLL_MS)
    if (inFlight.size > 0)
      console.warn(`STOP_TIMEOUT has passed. Requests that are cut off: ${inFlight.size}.`)
    server.closeAllConnections()
  }
}
