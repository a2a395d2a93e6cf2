// Where bytes live: on disk, or with the host's storage plugin. What is already on disk stays readable
// after a plugin is added. An empty file has no bytes anywhere, since S3's adapter cannot serve one.
import { randomBytes } from 'node:crypto'
import { createWriteStream } from 'node:fs'
import fs from 'node:fs/promises'
import path from 'node:path'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'

import type { Payload } from 'payload'

import { ChanceryError } from '../../core/errors.ts'
import { settingsOf } from '../../core/settings.ts'
import { type ByteRange, readFromCloud, removeFromCloud, usesCloud } from './cloud.ts'
import { putInCloud } from './putInCloud.ts'

const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000

export type StoredBytes = { storageName: string; fileSize: number }

const storedPath = (payload: Payload, name: string) =>
  path.join(settingsOf(payload).files.directory, name)

// On the same file system as the stored files, so that keeping one is an atomic rename.
const incomingDirectory = (payload: Payload) => storedPath(payload, '.incoming')

export const newStorageName = () => randomBytes(16).toString('hex')

/** A new path for a file in passing. */
export async function incomingPath(payload: Payload): Promise<string> {
  await fs.mkdir(incomingDirectory(payload), { recursive: true, mode: 0o700 })
  return path.join(incomingDirectory(payload), newStorageName())
}

async function flush(target: string): Promise<void> {
  const handle = await fs.open(target, 'r')
  await handle.sync().finally(() => handle.close())
}

/** Moves received bytes to their place, durably. */
export async function putBytes(
  payload: Payload,
  name: string,
  received: { path: string; size: number },
): Promise<void> {
  if (received.size === 0) return
  if (usesCloud(payload)) return putInCloud(payload, name, received)
  await fs.rename(received.path, storedPath(payload, name))
  await flush(settingsOf(payload).files.directory)
}

export async function removeBytes(payload: Payload, name: string): Promise<void> {
  await fs.rm(storedPath(payload, name), { force: true })
  if (usesCloud(payload))
    await removeFromCloud(payload, name).catch(
      storeFault(payload, 'The file could not be removed from its store.'),
    )
}

/** Logs the store's own error, which may name hosts and paths, and tells the caller less. */
export const storeFault =
  (payload: Payload, what: string) =>
  (err: unknown): never => {
    payload.logger.error({ err }, what)
    throw new ChanceryError('file.store_unavailable', `${what} Try again later.`)
  }

const openOnDisk = (payload: Payload, name: string) =>
  fs.open(storedPath(payload, name), 'r').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error
  })

/** Opens the file first, so that a missing one fails before any answer has begun. */
export async function readBytes(
  payload: Payload,
  file: StoredBytes,
  range?: ByteRange,
): Promise<Readable> {
  if (file.fileSize === 0) return Readable.from([], { objectMode: false })
  const onDisk = await openOnDisk(payload, file.storageName)
  if (onDisk) return onDisk.createReadStream(range)
  const inCloud =
    usesCloud(payload) &&
    (await readFromCloud(payload, file.storageName, range).catch(
      storeFault(payload, 'The file could not be fetched from its store.'),
    ))
  if (inCloud) return inCloud
  throw new ChanceryError(
    'file.lost',
    'The stored file is missing. Ask a system admin to restore it from a backup.',
  )
}

/** Gives `use` a local path with these bytes, for as long as it runs. */
export async function withTemporaryFile<T>(
  payload: Payload,
  content: Readable,
  use: (path: string) => Promise<T>,
): Promise<T> {
  const temporary = await incomingPath(payload).catch((error: unknown) => {
    content.destroy()
    throw error
  })
  try {
    await pipeline(content, createWriteStream(temporary, { mode: 0o600 }))
    return await use(temporary)
  } finally {
    await fs.rm(temporary, { force: true })
  }
}

export async function withLocalFile<T>(
  payload: Payload,
  file: StoredBytes,
  use: (path: string) => Promise<T>,
): Promise<T> {
  const onDisk = storedPath(payload, file.storageName)
  const isOnDisk = await fs.access(onDisk).then(
    () => true,
    () => false,
  )
  return isOnDisk ? use(onDisk) : withTemporaryFile(payload, await readBytes(payload, file), use)
}

/** Removes what a killed process left of the files that it had in passing. */
export async function removeAbandonedUploads(payload: Payload): Promise<void> {
  const directory = incomingDirectory(payload)
  for (const name of await fs.readdir(directory).catch(() => [])) {
    const file = path.join(directory, name)
    const stats = await fs.stat(file).catch(() => undefined)
    if (stats && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS) await fs.rm(file, { force: true })
  }
}
