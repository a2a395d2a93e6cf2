import { createReadStream } from 'node:fs'
import { readFile } from 'node:fs/promises'

import type { Payload } from 'payload'

import { checkCloud, readFromCloud, sizeInCloud, usesS3 } from './cloud.ts'
import { putObject } from './cloudAdapter.ts'

const STREAM_FROM = 4 * 1024 ** 2
/** The most that S3 takes in one request. */
const STREAM_UP_TO = 5 * 1000 ** 3
/** The SDK does not send a stream again by itself. */
const STREAM_TRIES = 2

type LocalFile = { path: string; size: number }

/**
 * Given a path, S3's adapter collects parts of 50 MB in memory. But data of a `length` below that it
 * hands to the SDK as it is, and the SDK sends a file's stream in one request.
 */
async function putAsStream(payload: Payload, name: string, { path, size }: LocalFile) {
  const stream = createReadStream(path)
  const data = Object.assign(stream, { length: 1 }) as unknown as Buffer
  await new Promise((resolve, reject) => {
    stream.on('error', reject)
    putObject(payload, name, { size, data }).then(resolve, reject)
  }).finally(() => stream.destroy())
}

/** False if the store works, but not with a stream. */
async function streamToS3(payload: Payload, name: string, file: LocalFile): Promise<boolean> {
  for (let tries = 0; tries < STREAM_TRIES; tries++) {
    try {
      await putAsStream(payload, name, file)
      // A store that does not know the SDK's trailing checksums may keep them as content.
      return (await sizeInCloud(payload, name)) === file.size
    } catch (err) {
      payload.logger.warn({ err }, 'Could not stream a file to its store.')
      await checkCloud(payload)
    }
  }
  return false
}

/** Not by its size, since not every adapter answers a range. */
async function hasContent(payload: Payload, name: string): Promise<boolean> {
  for await (const chunk of (await readFromCloud(payload, name)) ?? []) return Boolean(chunk)
  return false
}

export async function putInCloud(payload: Payload, name: string, file: LocalFile): Promise<void> {
  const { path, size } = file
  if (usesS3(payload) && size >= STREAM_FROM && size <= STREAM_UP_TO) {
    if (await streamToS3(payload, name, file)) return
    payload.logger.warn(
      "The file store takes no stream, so the file goes through memory. Give s3Storage the config requestChecksumCalculation: 'WHEN_REQUIRED'.",
    )
  }
  await putObject(payload, name, { size, tempFilePath: path, data: Buffer.alloc(0) })
  if (usesS3(payload) || (await hasContent(payload, name).catch(() => false))) return
  // Some adapters ignore the path, and have just stored the empty buffer, which may fail to be read.
  await putObject(payload, name, { size, data: await readFile(path) })
  if (!(await hasContent(payload, name))) throw new Error('The file store did not keep the file.')
}
