// These need no sign-in: a signed token stands for one delivery. HEAD, which scanners send, counts nothing.
import type { PayloadHandler, PayloadRequest } from 'payload'

import { ChanceryError } from '../../core/errors.ts'
import { readToken } from '../../notifications/tracking/addresses.ts'
import { recordClick, recordOpen } from '../../notifications/tracking/events.ts'

const TRANSPARENT_GIF = Buffer.from(
  'R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7',
  'base64',
)
const HEADERS = { 'Cache-Control': 'no-store', 'Referrer-Policy': 'no-referrer' }

function tokenOf(req: PayloadRequest, purpose: 'open' | 'click') {
  const token = readToken(req.payload, purpose, req.routeParams?.token)
  if (!token)
    throw new ChanceryError(
      'link.invalid',
      'This link is incomplete or was altered. Open it from the message again.',
    )
  return token
}

export const trackOpen: PayloadHandler = async (req) => {
  const { delivery } = tokenOf(req, 'open')
  if (req.method !== 'HEAD') await recordOpen(req, delivery)
  // Webmail shows it on another site, which a host's own headers may forbid.
  const picture = { 'Content-Type': 'image/gif', 'Cross-Origin-Resource-Policy': 'cross-origin' }
  return new Response(TRANSPARENT_GIF, { headers: { ...HEADERS, ...picture } })
}

export const trackClick: PayloadHandler = async (req) => {
  const { delivery, url, asWritten } = tokenOf(req, 'click')
  // The reader gets where they were going even if it cannot be counted.
  if (req.method !== 'HEAD')
    await recordClick(req, delivery, asWritten).catch((err: unknown) =>
      req.payload.logger.error({ err }, 'Could not count a click.'),
    )
  // Encodes only what a header cannot carry. Parsing it as a URL would rewrite more.
  const location = url.replaceAll(/[^\x21-\x7e]+/g, encodeURIComponent)
  return new Response(null, { status: 302, headers: { ...HEADERS, Location: location } })
}
