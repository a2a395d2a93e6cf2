import type { Text } from '../ui/index.ts'
import { ApiError, failureOf } from './http.ts'

export type Fetched = { blob: Blob; pageCount: number }

/** Every failure has a message that is fit to show. */
export async function fetchFile(text: Text, url: string, signal?: AbortSignal): Promise<Fetched> {
  const unreachable = () => Promise.reject(new ApiError(text('unreachable')))
  const response = await fetch(url, { signal }).catch(unreachable)
  if (response.ok) {
    const pageCount = Number(response.headers.get('X-Page-Count') ?? 1)
    return { blob: await response.blob().catch(unreachable), pageCount }
  }
  throw failureOf(text, response.status, await response.json().catch(() => undefined))
}
