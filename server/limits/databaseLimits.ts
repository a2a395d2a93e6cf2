import { finished } from 'node:stream/promises'

import type { RequestHandler, Response } from 'express'
import type { Payload } from 'payload'
import { type ChanceryError, withDatabaseLimits } from 'payload-plugin-chancery'

import { pathOf } from '../guards/http.ts'

export const RETRY_AFTER_SECONDS = '5'

/** Next would show the sign-in form or a bare fault. This answers first, and drops what Next writes. */
function refusePage(res: Response, { status, code, message }: ChanceryError): void {
  if (res.headersSent) return
  res.status(status).set({ 'Retry-After': RETRY_AFTER_SECONDS, 'Cache-Control': 'no-store' })
  res.type('text').send(`${message}\n(${code})\n`)
  const ignore = () => res
  for (const method of [
    'appendHeader',
    'end',
    'flushHeaders',
    'removeHeader',
    'setHeader',
    'write',
    'writeHead',
  ])
    Object.assign(res, { [method]: ignore })
}

/** This host has no queries of its own, so a request is limited from its count to its last byte. */
export const limitDatabaseWaits =
  ({ config }: Payload): RequestHandler =>
  (req, res, next) => {
    const isPage = !`${pathOf(req)}/`.startsWith(`${config.routes.api}/`)
    const serve = () => {
      next()
      return finished(res)
    }
    // It fails when the client leaves.
    withDatabaseLimits(serve, (error) => isPage && refusePage(res, error)).catch(() => undefined)
  }
