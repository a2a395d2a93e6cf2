// Payload takes a session cookie from any origin while `csrf` is empty, as it is without `serverURL`.
import type { PayloadRequest } from 'payload'

const READING = new Set(['GET', 'HEAD', 'OPTIONS'])

/** A browser never adds these by itself, as it does a cookie or Basic credentials. */
const TOKEN = /^(JWT|Bearer|\S+ API-Key) /

function isListed({ payload }: PayloadRequest, origin: string): boolean {
  const { cors, csrf } = payload.config
  const origins = typeof cors === 'object' && 'origins' in cors ? cors.origins : cors
  return csrf.includes(origin) || (Array.isArray(origins) && origins.includes(origin))
}

/** Is this a write that a page of another origin made a browser send, with its cookies? */
export function isForged(req: PayloadRequest): boolean {
  const { headers, method = 'GET' } = req
  if (READING.has(method) || !headers.has('cookie')) return false
  if (TOKEN.test(headers.get('authorization') ?? '')) return false
  const origin = headers.get('origin')
  if (origin && isListed(req, origin)) return false
  const site = headers.get('sec-fetch-site')
  if (site) return site !== 'same-origin' && site !== 'none'
  // Over plain HTTP a browser sends only the origin. A request with neither is from no browser.
  const host = headers.get('x-forwarded-host') ?? headers.get('host')
  return origin !== null && !(URL.canParse(origin) && new URL(origin).host === host)
}
