import { pipeline } from 'node:stream/promises'

import type { RequestHandler } from 'express'

/** Serves a Fetch-style handler from Express, streaming both ways. */
export const fetchHandler =
  (baseUrl: string, handle: (request: Request) => Promise<Response>): RequestHandler =>
  async (req, res) => {
    const headers = Object.entries(req.headers).flatMap(([name, value = []]) =>
      [value].flat().map((each): [string, string] => [name, each]),
    )
    const hasBody = !['GET', 'HEAD'].includes(req.method)
    // As an iterator, the body is read only when asked for, and a refusal leaves the socket open.
    const body = hasBody ? req.iterator({ destroyOnReturn: false }) : undefined
    const client = new AbortController()
    res.once('close', () => res.writableFinished || client.abort())
    const { signal } = client
    const init = { method: req.method, headers, body, signal, duplex: 'half' } as RequestInit
    const response = await handle(new Request(baseUrl + req.originalUrl, init))

    res.status(response.status).setHeaders(response.headers)
    if (!response.body) return void res.end()
    // It fails when the client leaves or the source breaks. Either way the connection is closed.
    await pipeline(response.body, res).catch(() => undefined)
  }
