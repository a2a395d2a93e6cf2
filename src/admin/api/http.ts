import type { ErrorCode } from '../../core/errors.ts'
import type { Text } from '../ui/index.ts'

type ErrorBody = { errors?: { message?: string; code?: ErrorCode }[] }

export class ApiError extends Error {
  readonly code: ErrorCode | undefined
  readonly status: number | undefined

  constructor(message: string, code?: ErrorCode, status?: number) {
    super(message)
    this.code = code
    this.status = status
  }
}

/** The server will not give this to the caller, so asking again is of no use. */
export const isRefusal = (error: unknown): error is ApiError & { status: number } =>
  error instanceof ApiError && [400, 401, 403, 404].some((status) => status === error.status)

/** The error for an answer that was no success, from its body if that is JSON. */
export function failureOf(text: Text, status: number, body: unknown): ApiError {
  const { message, code } = (body as ErrorBody | null | undefined)?.errors?.[0] ?? {}
  return new ApiError(message ?? text('failedWithStatus', { status }), code, status)
}

function requestWith(body: object | undefined): RequestInit {
  if (!body || body instanceof FormData) return { body }
  return { headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) }
}

/** Every failure has a message that is fit to show. */
export async function fetchJson<Result>(
  text: Text,
  url: string,
  method = 'GET',
  body?: object,
): Promise<Result> {
  const response = await fetch(url, { method, ...requestWith(body) }).catch(() => {
    throw new ApiError(text('unreachable'))
  })
  const answer = (await response.json().catch(() => undefined)) as Result | undefined
  if (response.ok && answer) return answer
  throw failureOf(text, response.status, answer)
}
