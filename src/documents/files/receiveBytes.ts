import { createHash } from 'node:crypto'
import fs from 'node:fs/promises'

import type { Payload } from 'payload'

import { ChanceryError } from '../../core/errors.ts'
import { settingsOf } from '../../core/settings.ts'
import { incomingPath } from './storage.ts'

/** Bytes on disk that no row names yet. Whoever holds this must call `discard` in the end. */
export type ReceivedBytes = { path: string; size: number; checksum: string }

export const tooLarge = (maxSize: number) =>
  new ChanceryError('file.too_large', `The file is too large: the limit is ${maxSize} bytes.`)

export const discard = ({ path }: { path: string }): Promise<void> => fs.rm(path, { force: true })

/** Writes, counts and hashes in one pass, holding one chunk in memory at a time. */
export async function receiveBytes(
  payload: Payload,
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  maxSize = settingsOf(payload).files.maxSize,
): Promise<ReceivedBytes> {
  const path = await incomingPath(payload)
  const hash = createHash('sha256')
  let size = 0
  const file = await fs.open(path, 'wx', 0o600)
  try {
    for await (const chunk of content) {
      size += chunk.length
      if (size > maxSize) throw tooLarge(maxSize)
      hash.update(chunk)
      await file.appendFile(chunk)
    }
    await file.sync()
  } catch (error) {
    await discard({ path })
    throw error
  } finally {
    await file.close()
  }
  return { path, size, checksum: hash.digest('hex') }
}
