import { randomBytes } from 'node:crypto'
import fs from 'node:fs/promises'
import path from 'node:path'
import type { Readable } from 'node:stream'

import type { Payload } from 'payload'

import { settingsOf } from '../../core/settings.ts'

const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000

const storedPath = (payload: Payload, name: string) =>
  path.join(settingsOf(payload).files.directory, name)

// On the same file system as the stored files, so that keeping one is an atomic rename.
const incomingDirectory = (payload: Payload) => storedPath(payload, '.incoming')

/** A new path for an upload in progress. Its last part becomes the storage name. */
export async function incomingPath(payload: Payload): Promise<string> {
  await fs.mkdir(incomingDirectory(payload), { recursive: true, mode: 0o700 })
  return path.join(incomingDirectory(payload), randomBytes(16).toString('hex'))
}

async function flush(target: string): Promise<void> {
  const handle = await fs.open(target, 'r')
  try {
    await handle.sync()
  } finally {
    await handle.close()
  }
}

/** Moves received bytes to their place, durably, and gives their storage name. */
export async function keepBytes(payload: Payload, incoming: string): Promise<string> {
  const name = path.basename(incoming)
  await fs.rename(incoming, storedPath(payload, name))
  // Windows cannot flush a directory.
  if (process.platform !== 'win32') await flush(settingsOf(payload).files.directory)
  return name
}

export const removeBytes = (payload: Payload, name: string): Promise<void> =>
  fs.rm(storedPath(payload, name), { force: true })

/** Opens the file first, so that a missing one fails before any answer has begun. */
export async function readBytes(
  payload: Payload,
  name: string,
  range?: { start: number; end: number },
): Promise<Readable> {
  return (await fs.open(storedPath(payload, name), 'r')).createReadStream(range)
}

/** Removes what a killed process left of the uploads that it was receiving. */
export async function removeAbandonedUploads(payload: Payload): Promise<void> {
  const directory = incomingDirectory(payload)
  for (const name of await fs.readdir(directory).catch(() => [])) {
    const file = path.join(directory, name)
    const stats = await fs.stat(file).catch(() => undefined)
    if (stats && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS) await fs.rm(file, { force: true })
  }
}
