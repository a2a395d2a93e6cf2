// The SDK's errors leave out the Retry-After header, and which field was invalid. Node's diagnostics
// channel shows the answer itself, without touching the SDK or the host's Firebase app.
import { AsyncLocalStorage } from 'node:async_hooks'
import { subscribe } from 'node:diagnostics_channel'
import type { ClientRequest, IncomingMessage } from 'node:http'

export type FcmAnswer = { retryAfter?: number; body: string }

const MOST_BODY = 10_000

const answers = new AsyncLocalStorage<FcmAnswer>()
let isListening = false

/** The header holds either seconds or a date. */
function secondsIn(header = ''): number | undefined {
  const seconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000
  return seconds > 0 ? seconds : undefined
}

function onResponse(event: unknown): void {
  const { request, response } = event as { request: ClientRequest; response: IncomingMessage }
  const answer = answers.getStore()
  if (!answer || !request.path.endsWith('/messages:send')) return
  answer.retryAfter = secondsIn(response.headers['retry-after'])
  if (response.statusCode !== 400) return
  response.on('data', (piece: Buffer) => {
    answer.body = (answer.body + piece.toString()).slice(0, MOST_BODY)
  })
}

/** Runs `send`, and fills `answer` from what FCM says to it. */
export function captureAnswer<T>(answer: FcmAnswer, send: () => Promise<T>): Promise<T> {
  if (!isListening) subscribe('http.client.response.finish', onResponse)
  isListening = true
  return answers.run(answer, send)
}

/** FCM calls both a malformed token and a bad payload an invalid argument. */
export function blamesToken({ body }: FcmAnswer, message: string): boolean {
  const fields = [...body.matchAll(/"field":\s*"([^"]*)"/g)].map(([, field]) => field)
  return fields.length > 0 ? fields.includes('message.token') : /registration token/i.test(message)
}
