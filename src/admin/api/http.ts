import type { ErrorCode } from '../../core/errors.ts'
import type { Text } from '../ui/useText.ts'

type ErrorBody = { errors?: { message?: string; code?: ErrorCode }[] }

export class ApiError extends Error {
  readonly code: ErrorCode | undefined

  constructor(message: string, code?: ErrorCode) {
    super(message)
    this.code = code
  }
}

/** The error for an answer that was no success, from its body if that is JSON. */
export function failureOf(text: Text, status: number, body: unknown): ApiError {
  const { message, code } = (body as ErrorBody | null | undefined)?.errors?.[0] ?? {}
  return new ApiError(message ?? text('failedWithStatus', { status }), code)
}

export type Query = Record<string, boolean | number | string | string[] | undefined>

export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined)
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)]))
  return given.length > 0 ? `${path}?${search}` : path
}

export type Method = 'GET' | 'POST' | 'PATCH' | 'PUT' | 'DELETE'

function requestWith(body: object | undefined): RequestInit {
  if (!body || body instanceof FormData) return { body }
  return { headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) }
}

/** By default a GET, or a POST if there is a body. Every failure has a message that is fit to show. */
export async function fetchJson<Result>(
  text: Text,
  url: string,
  body?: object,
  method: Method = body ? 'POST' : 'GET',
): Promise<Result> {
  const response = await fetch(url, { method, ...requestWith(body) }).catch(() => {
    throw new ApiError(text('unreachable'))
  })
  const answer = (await response.json().catch(() => undefined)) as Result | undefined
  if (response.ok && answer) return answer
  throw failureOf(text, response.status, answer)
}
