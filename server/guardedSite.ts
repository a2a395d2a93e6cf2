import { setTimeout as sleep } from 'node:timers/promises'

import express, { type ErrorRequestHandler, type RequestHandler } from 'express'
import type { Payload } from 'payload'
import { isChanceryError, withDatabaseLimits } from 'payload-plugin-chancery'

import type { Site } from './app.ts'
import { refuseForgedWrites, shareWithListedOrigins } from './guards/crossOrigin.ts'
import { refuse } from './guards/http.ts'
import { withPanelPolicy } from './guards/securityHeaders.ts'
import { limitBodies } from './limits/bodyLimit.ts'
import { openCounters } from './limits/counters.ts'
import { limitDatabaseWaits, RETRY_AFTER_SECONDS } from './limits/databaseLimits.ts'
import { limitRequests } from './limits/requestLimit.ts'
import { limitCallbacks, limitSignIns, SIGN_IN_WINDOW_MINUTES } from './limits/signInLimit.ts'
import { createMetrics } from './monitoring/metrics.ts'
import { identifyRequests, recordRequests } from './monitoring/requests.ts'
import type { HostSettings } from './settings.ts'
import { siteRoutes } from './siteRoutes.ts'

/** Leaves room within the five seconds that a load balancer commonly waits. */
const READY_WITHIN_MS = 3000

/** A target such as `*` or `http://other/path` would be read differently by each layer below. */
const requirePath: RequestHandler = (req, res, next) =>
  req.originalUrl.startsWith('/')
    ? next()
    : refuse(res, 400, 'input.invalid', 'The request must name a path.')

const forbidCaching: RequestHandler = (_req, res, next) => {
  res.set('Cache-Control', 'private, no-store')
  next()
}

const answerFault =
  ({ logger }: Payload): ErrorRequestHandler =>
  (err: unknown, _req, res, next) => {
    if (res.headersSent) return next(err)
    logger.error({ err }, 'A request failed.')
    if (isChanceryError(err) && err.status === 503)
      return refuse(res.set('Retry-After', RETRY_AFTER_SECONDS), 503, err.code, err.message)
    refuse(res, 500, 'server.fault', 'Something went wrong.')
  }

/** The site's routes behind its logs, metrics, limits and checks of origin. */
export async function guardedSite(
  payload: Payload,
  settings: HostSettings,
  pages: RequestHandler,
): Promise<Site & { close: () => Promise<void> }> {
  const { RATE_LIMIT_MAX, RATE_LIMIT_WINDOW, SIGN_IN_LIMIT_MAX } = settings
  const { api } = payload.config.routes
  const { counter, close } = await openCounters(payload)
  const metrics = createMetrics(payload, settings)
  if (SIGN_IN_LIMIT_MAX > 0)
    limitSignIns(payload, counter('attempts', SIGN_IN_WINDOW_MINUTES), SIGN_IN_LIMIT_MAX)

  const routes = express
    .Router()
    .use(requirePath, identifyRequests(settings))
    .get('/metrics', metrics.serve)
    .use(recordRequests(payload, metrics), limitDatabaseWaits(payload))
    .use(api, shareWithListedOrigins(settings), forbidCaching)
  if (RATE_LIMIT_MAX > 0) {
    routes.use(
      limitRequests(counter('requests', RATE_LIMIT_WINDOW), RATE_LIMIT_MAX, (err) =>
        payload.logger.error({ err }, 'Requests cannot be counted.'),
      ),
    )
  }
  routes
    .use(limitCallbacks(payload), limitBodies)
    .use(refuseForgedWrites(settings), siteRoutes(payload, withPanelPolicy(pages)))
    .use(answerFault(payload))

  const isHealthy = () =>
    Promise.race([
      withDatabaseLimits(() => payload.db.pool.query('select')).then(
        () => true,
        () => false,
      ),
      sleep(READY_WITHIN_MS, false, { ref: false }),
    ])
  return { routes, isHealthy, close }
}
