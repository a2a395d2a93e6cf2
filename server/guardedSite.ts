import express, { type ErrorRequestHandler, type RequestHandler } from 'express'
import type { Payload } from 'payload'

import type { Site } from './app.ts'
import { refuseForgedWrites, shareWithListedOrigins } from './guards/crossOrigin.ts'
import { refuse } from './guards/http.ts'
import { withPanelPolicy } from './guards/securityHeaders.ts'
import { limitBodies } from './limits/bodyLimit.ts'
import { openCounters } from './limits/counters.ts'
import { limitRequests } from './limits/requestLimit.ts'
import { limitCallbacks, limitSignIns, SIGN_IN_WINDOW_MINUTES } from './limits/signInLimit.ts'
import { createMetrics } from './monitoring/metrics.ts'
import { identifyRequests, recordRequests } from './monitoring/requests.ts'
import type { HostSettings } from './settings.ts'
import { siteRoutes } from './siteRoutes.ts'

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
  const { counter, close } = await openCounters(settings.DATABASE_URL)
  const metrics = createMetrics(payload, settings)
  if (SIGN_IN_LIMIT_MAX > 0)
    limitSignIns(payload, counter('attempts', SIGN_IN_WINDOW_MINUTES), SIGN_IN_LIMIT_MAX)

  const routes = express
    .Router()
    .use(requirePath, identifyRequests(settings))
    .get('/metrics', metrics.serve)
    .use(recordRequests(payload, metrics))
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
    payload.db.pool.query('select').then(
      () => true,
      () => false,
    )
  return { routes, isHealthy, close }
}
