// What pages of other origins may do here.
import type { Request, RequestHandler } from 'express'

import { type HostSettings, trustedOrigins } from '../settings.ts'
import { pathOf, refuse } from './http.ts'

const READING = new Set(['GET', 'HEAD', 'OPTIONS'])

/** A browser never adds these by itself, as it does a cookie or Basic credentials. */
const TOKEN = /^(JWT|Bearer) /

/** These take no notice of the session: a token in the address, or a signature, authorises them. */
const SESSIONLESS =
  /^\/api\/(dms\/links\/[^/]+(\/download)?|notifications\/(unsubscribe\/[^/]+|bounces))$/

const EXPOSED =
  'Content-Disposition, Content-Range, ETag, Retry-After, X-Page-Count, X-Request-Id, X-Version'

/** Payload answers preflights. This adds what it leaves out, also to the host's own refusals. */
export const shareWithListedOrigins =
  ({ CORS_ORIGIN }: HostSettings): RequestHandler =>
  (req, res, next) => {
    const { origin } = req.headers
    if (CORS_ORIGIN.length > 0) res.vary('Origin')
    if (origin && CORS_ORIGIN.includes(origin)) {
      res.set({
        'Access-Control-Allow-Origin': origin,
        'Access-Control-Allow-Credentials': 'true',
        'Access-Control-Expose-Headers': EXPOSED,
      })
    }
    next()
  }

/**
 * Without an origin, Payload takes the cookie only if `Sec-Fetch-Site` vouches for it. That would sign
 * out anyone who follows a link from webmail, and everyone on plain HTTP, where it is never sent.
 */
function keepSessionOnReads(req: Request): void {
  const opensPanel = req.get('sec-fetch-dest') === 'document' && /^\/admin(\/|$)/.test(pathOf(req))
  if (opensPanel || !req.get('sec-fetch-site')) req.headers['sec-fetch-site'] = 'none'
}

/** Refuses every write from a page of an unlisted origin, signing in included. */
export function refuseForgedWrites(settings: HostSettings): RequestHandler {
  const trusted = trustedOrigins(settings)
  const isForeign = ({ headers: { origin, 'sec-fetch-site': site = 'none' } }: Request) =>
    origin === undefined ? site !== 'none' && site !== 'same-origin' : !trusted.includes(origin)

  return (req, res, next) => {
    if (READING.has(req.method)) keepSessionOnReads(req)
    else if (isForeign(req)) {
      if (!TOKEN.test(req.get('authorization') ?? '') && !SESSIONLESS.test(pathOf(req))) {
        const message = `This request came from another site. Open ${settings.BASE_URL}, or correct BASE_URL or CORS_ORIGIN.`
        return refuse(res, 403, 'origin.refused', message)
      }
      delete req.headers.cookie
    } else if (req.headers.origin === settings.BASE_URL) {
      // Next compares a server action's origin with this, and a proxy may have rewritten `Host`.
      req.headers['x-forwarded-host'] = new URL(settings.BASE_URL).host
    }
    next()
  }
}
