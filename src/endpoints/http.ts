import { Readable } from 'node:stream'

import contentDisposition from 'content-disposition'
import type { PayloadRequest } from 'payload'

import { ChanceryError, invalid } from '../core/errors.ts'
import { isRecord } from '../core/input.ts'

const MAX_BODY_BYTES = 1024 * 1024

/** An empty parameter, as a form with an empty box sends it, counts as absent. */
export const queryOf = (req: PayloadRequest): Record<string, unknown> =>
  Object.fromEntries(Object.entries(req.query).filter(([, value]) => value !== ''))

export function parseJsonObject(json: string, what: string): Record<string, unknown> {
  let value: unknown
  try {
    value = JSON.parse(json.replace(/^\uFEFF/, ''))
  } catch {
    throw invalid(`${what} is not valid JSON.`)
  }
  if (!isRecord(value)) throw invalid(`${what} must be a JSON object.`)
  return value
}

export async function bodyOf(req: PayloadRequest): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of req.body?.values({ preventCancel: true }) ?? []) {
    size += chunk.length
    if (size > MAX_BODY_BYTES)
      throw new ChanceryError(
        'input.too_large',
        `The body is too large: the limit is ${MAX_BODY_BYTES} bytes.`,
      )
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

export async function jsonBodyOf(req: PayloadRequest): Promise<Record<string, unknown>> {
  const body = await bodyOf(req)
  return body.length === 0 ? {} : parseJsonObject(body.toString(), 'The body')
}

export const privateJson = (body: unknown, status = 200): Response =>
  Response.json(body, { status, headers: { 'Cache-Control': 'private, no-store' } })

/** Headers under which a browser saves a file and never shows or runs it. */
export function attachmentHeaders(fileName: string, type: string): Headers {
  // Without a plain ASCII fallback, the library would send Latin-1 names undeclared.
  const fallback = fileName.replaceAll(/[^\x20-\x7e]/gu, '_')
  return new Headers({
    'Content-Type': type,
    'Content-Disposition': contentDisposition(fileName, { fallback }),
    'Cache-Control': 'private, no-store',
    'Content-Security-Policy': "default-src 'none'; sandbox",
    'X-Content-Type-Options': 'nosniff',
  })
}

/**
 * Reads only as fast as the client does, which `Readable.toWeb` on Node 20 does not. With `req` it
 * lets go of the source when the client leaves, since a server may then drop the body uncancelled.
 */
export function webStream(
  source: AsyncIterable<Uint8Array>,
  req?: PayloadRequest,
): ReadableStream<Uint8Array> {
  const chunks = source[Symbol.asyncIterator]()
  // An iterator's `return` waits for the read in flight, and does nothing before the first.
  const release = () => {
    req?.signal?.removeEventListener('abort', release)
    if (source instanceof Readable) source.destroy()
  }
  if (req?.signal?.aborted) release()
  else req?.signal?.addEventListener('abort', release)
  return new ReadableStream({
    async pull(controller) {
      const next = await chunks.next()
      if (next.done) controller.close()
      else controller.enqueue(next.value)
    },
    async cancel() {
      release()
      await chunks.return?.()
    },
  })
}
