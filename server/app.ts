import express, { type Express, type RequestHandler } from 'express'

import { refuse } from './guards/http.ts'
import type { HostSettings } from './settings.ts'

export type Site = { routes: RequestHandler; isHealthy: () => Promise<boolean> }

/** The app answers from the first moment. `currentSite` gives the site once it has started. */
export function createApp(
  trustProxy: HostSettings['TRUST_PROXY'],
  currentSite: () => Site | undefined,
  setHeaders: RequestHandler = (_req, _res, next) => next(),
): Express {
  return express()
    .disable('x-powered-by')
    .set('trust proxy', trustProxy)
    .use(setHeaders)
    .get('/healthz', (_req, res) => res.json({ ok: true }))
    .get('/readyz', async (_req, res) => {
      const ok = (await currentSite()?.isHealthy()) ?? false
      res.status(ok ? 200 : 503).json({ ok })
    })
    .use((req, res, next) => {
      // The audit log and the sign-in limit take the address from here, so callers must not be able to choose it.
      req.headers['x-forwarded-for'] = req.ip ?? ''
      const site = currentSite()
      if (site) return site.routes(req, res, next)
      const message = 'Chancery is starting or stopping. Try again in a moment.'
      return refuse(res.set('Retry-After', '2'), 503, 'site.unavailable', message)
    })
}
