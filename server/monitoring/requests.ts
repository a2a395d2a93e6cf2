import { randomUUID } from 'node:crypto'

import type { RequestHandler } from 'express'
import type { Payload } from 'payload'

import { pathOf } from '../guards/http.ts'
import type { HostSettings } from '../settings.ts'
import { currentRequestId } from './logger.ts'
import type { Metrics } from './metrics.ts'
import { redactPath } from './redact.ts'

/** As nginx logs a caller who left before the answer. */
const CALLER_LEFT = 499

/** A proxy's own id is kept, so that its log and this one can be joined. */
export const identifyRequests =
  ({ TRUST_PROXY }: HostSettings): RequestHandler =>
  (req, res, next) => {
    const given = req.get('x-request-id') ?? ''
    const id = TRUST_PROXY !== 0 && /^[\w-]{8,64}$/.test(given) ? given : randomUUID()
    res.set('X-Request-Id', id)
    currentRequestId.run(id, next)
  }

/** The query is never logged: it holds search words, keys and sign-in codes. */
export const recordRequests =
  ({ logger }: Payload, { observe }: Metrics): RequestHandler =>
  (req, res, next) => {
    const { method, ip: address } = req
    const path = pathOf(req)
    const requestId = currentRequestId.getStore()
    const start = performance.now()
    res.once('close', () => {
      const ms = performance.now() - start
      const status = res.headersSent ? res.statusCode : CALLER_LEFT
      observe({ method, path, status }, ms / 1000)
      logger[path.startsWith('/_next/') ? 'debug' : 'info'](
        { requestId, method, path: redactPath(path), status, ms: Math.round(ms), address },
        res.writableFinished ? 'Answered' : 'Broken off',
      )
    })
    next()
  }
