import type { Readable } from 'node:stream'

import type { Payload } from 'payload'

import { pauseOrphanRemoval } from './orphanedBytes.ts'
import { discard, receiveBytes } from './receiveBytes.ts'
import { putBytes, readBytes, removeBytes } from './storage.ts'

/** The `filename`, `filesize` and `checksum` of a row in the collection of files. */
export type FileEntry = { name: string; size: number; checksum: string }

export type StoredFiles = {
  /** Keeps the bytes of purged files in the store until `work` ends, in every process. */
  hold: <T>(work: () => Promise<T>) => Promise<T>
  /** Throws `file.lost` if the store has no such file, and `file.store_unavailable` if it cannot tell. */
  read: (file: FileEntry) => Promise<Readable>
  /** Stores nothing unless the content matches the checksum. */
  write: (file: FileEntry, content: AsyncIterable<Uint8Array>) => Promise<void>
  remove: (file: FileEntry) => Promise<void>
}

function nameOf({ name }: FileEntry): string {
  if (/^[\da-f]{32}$/.test(name)) return name
  throw new Error(`${JSON.stringify(name)} is not the name of a stored file.`)
}

/** The bytes of all files, on disk or with a storage plugin, for backups. It checks nobody's rights. */
export const storedFiles = (payload: Payload): StoredFiles => ({
  hold: (work) => pauseOrphanRemoval(payload, work),
  read: async (file) => readBytes(payload, { storageName: nameOf(file), fileSize: file.size }),
  async write(file, content) {
    const bytes = await receiveBytes(payload, content, Infinity)
    try {
      if (bytes.checksum !== file.checksum)
        throw new Error(`The content for ${file.name} does not match its checksum.`)
      await putBytes(payload, nameOf(file), bytes)
    } finally {
      await discard(bytes)
    }
  },
  remove: async (file) => removeBytes(payload, nameOf(file)),
})
