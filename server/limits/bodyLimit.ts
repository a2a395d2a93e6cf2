import type { Request, RequestHandler } from 'express'

import { pathOf, refuse } from '../guards/http.ts'

/** Room for the longest note, with its draft and its HTML, as an edit form sends them. */
const MAX_BODY_BYTES = 32 * 1024 * 1024

const UPLOAD_PATH = /^\/api\/dms\/(upload|documents\/[^/]+\/versions)\/?$/

/** The plugin streams these, under its own limit. */
const isUpload = (req: Request) => UPLOAD_PATH.test(pathOf(req)) && req.is('multipart')

/** Payload reads a body whole into memory, before it knows who sent it. */
export const limitBodies: RequestHandler = (req, res, next) => {
  if (isUpload(req)) return next()
  if (Number(req.get('content-length')) > MAX_BODY_BYTES) {
    const message = `The body is too large: the limit is ${MAX_BODY_BYTES} bytes.`
    return refuse(res, 413, 'input.too_large', message)
  }
  if (req.get('transfer-encoding')) {
    let size = 0
    // Unlike `on`, this does not start the flow, so it counts only what the route reads.
    req.prependListener('data', (chunk: Buffer) => {
      size += chunk.length
      if (size > MAX_BODY_BYTES) req.destroy()
    })
  }
  next()
}
