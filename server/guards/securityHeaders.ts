import { randomBytes } from 'node:crypto'

import type { RequestHandler } from 'express'
import helmet from 'helmet'

import type { HostSettings } from '../settings.ts'

/** The headers of every answer. A route that sets one of them itself replaces it. */
export const securityHeaders = ({ BASE_URL }: HostSettings): RequestHandler =>
  helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: { defaultSrc: "'none'", frameAncestors: "'none'" },
    },
    // Browsers refuse to open a sandboxed answer, such as a preview, under this policy.
    crossOriginOpenerPolicy: false,
    crossOriginResourcePolicy: { policy: 'same-site' },
    // Under "no-referrer", a browser would send this site's own forms with the origin "null".
    referrerPolicy: { policy: 'same-origin' },
    strictTransportSecurity: BASE_URL.startsWith('https:') && { includeSubDomains: false },
  })

const panelPolicy = (nonce: string, isDevelopment: boolean) =>
  [
    "default-src 'self'",
    // Not 'self', which would cover uploaded scripts. pdf.js decodes scans in WebAssembly.
    `script-src 'nonce-${nonce}' 'strict-dynamic' 'wasm-unsafe-eval'${isDevelopment ? " 'unsafe-eval'" : ''}`,
    "worker-src 'self'",
    // Previews of documents and emails inherit this policy, and carry their styles inline.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    // A PDF is printed from a frame, through the browser's own viewer.
    "frame-src 'self' blob:",
    'object-src blob:',
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'self'",
  ].join('; ')

/** Serves `pages` under the admin panel's Content-Security-Policy. */
export const withPanelPolicy =
  (pages: RequestHandler): RequestHandler =>
  (req, res, next) => {
    const nonce = randomBytes(16).toString('base64')
    const policy = panelPolicy(nonce, process.env.NODE_ENV === 'development')
    // Next takes the nonce for its scripts from the request.
    req.headers['content-security-policy'] = policy
    res.set('Content-Security-Policy', policy)
    return pages(req, res, next)
  }
