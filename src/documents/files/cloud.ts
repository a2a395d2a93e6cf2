import { Readable } from 'node:stream'

import type { Payload } from 'payload'

import { ChanceryError } from '../../core/errors.ts'
import { isRecord } from '../../core/input.ts'
import { adapterName, deleteObject, getObject } from './cloudAdapter.ts'

/** Counted from 0. Both ends are included. */
export type ByteRange = { start: number; end: number }

const FIRST_BYTE = { start: 0, end: 0 }
/** No stored file has such a name. */
const ABSENT = 'chancery-bucket-check'
/** A restore looks for thousands of absent files in a row. */
const TRUST_BUCKET_MS = 1000

const bucketSeenAt = new WeakMap<Payload, number>()

export const usesCloud = (payload: Payload): boolean => Boolean(adapterName(payload))
export const usesS3 = (payload: Payload): boolean => adapterName(payload) === 's3'

const statusOf = (error: unknown) =>
  isRecord(error) && isRecord(error.$metadata) ? error.$metadata.httpStatusCode : undefined

/** Its message is short and names no host or key, such as "NoSuchBucket, status 404". */
function failure(cause: unknown, otherwise = 'no reason given'): Error {
  const name = isRecord(cause) ? (cause.code ?? cause.name) : undefined
  const status = statusOf(cause)
  const parts = [name, typeof status === 'number' && `status ${status}`]
  const reason = parts.filter((part) => typeof part === 'string').join(', ')
  return new Error(reason || otherwise, { cause })
}

/**
 * S3's adapter answers 404 alike for a missing object and a missing bucket. Deleting what is not
 * there tells them apart: it succeeds in any bucket that exists, or is refused to a key that only reads.
 */
async function requireBucket(payload: Payload): Promise<void> {
  if (!usesS3(payload) || Date.now() - (bucketSeenAt.get(payload) ?? 0) < TRUST_BUCKET_MS) return
  const error = await deleteObject(payload, ABSENT)
  if (error && statusOf(error) !== 403) throw failure(error)
  bucketSeenAt.set(payload, Date.now())
}

/** Destroying it lets go of the connection, also before the first read and in the middle of one. */
function contentOf(body: ReadableStream<Uint8Array>, connection: AbortController): Readable {
  const reader = body.getReader()
  return new Readable({
    read() {
      reader.read().then(
        ({ done, value }) => this.push(done ? null : value),
        () => {
          const message = 'The file store broke off the transfer. Try again later.'
          this.destroy(new ChanceryError('file.store_unavailable', message))
        },
      )
    },
    destroy(error, done) {
      if (!this.readableEnded) {
        reader.cancel().catch(() => undefined)
        connection.abort()
      }
      done(error)
    },
  })
}

/** Undefined if the store answers 404. */
async function open(payload: Payload, name: string, range?: ByteRange) {
  const connection = new AbortController()
  const headers = new Headers(range && { Range: `bytes=${range.start}-${range.end}` })
  const { response, cause } = await getObject(payload, name, { headers, signal: connection.signal })
  const content = response?.body ? contentOf(response.body, connection) : undefined
  if (content && response?.status === (range ? 206 : 200))
    return { content, headers: response.headers }
  content?.destroy()
  if (response?.status === 404) return undefined
  throw failure(cause, `status ${response?.status ?? 'unknown'}`)
}

/** Undefined if the store works and has no such object. */
export async function readFromCloud(
  payload: Payload,
  name: string,
  range?: ByteRange,
): Promise<Readable | undefined> {
  const opened = await open(payload, name, range)
  if (!opened) await requireBucket(payload)
  return opened?.content
}

/** Undefined if the store answers 404. */
export async function sizeInCloud(payload: Payload, name: string): Promise<number | undefined> {
  const opened = await open(payload, name, FIRST_BYTE)
  opened?.content.destroy()
  return opened && Number(opened.headers.get('content-range')?.split('/')[1])
}

export async function removeFromCloud(payload: Payload, name: string): Promise<void> {
  const error = await deleteObject(payload, name)
  // Other stores may count it an error that the object has gone already.
  if (error && usesS3(payload)) throw failure(error)
  if ((await sizeInCloud(payload, name)) !== undefined)
    throw failure(error, 'The file store did not delete the object.')
}

/** Throws if the store as a whole cannot be used, as with a wrong bucket, region or key. */
export async function checkCloud(payload: Payload): Promise<void> {
  bucketSeenAt.delete(payload)
  await requireBucket(payload)
  await sizeInCloud(payload, ABSENT)
}
