import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import fs from 'node:fs/promises'
import { pipeline, type Readable } from 'node:stream'
import { createGunzip, createGzip } from 'node:zlib'

type Chunks = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>

export const sha256 = (text: string) => createHash('sha256').update(text).digest('hex')

export async function checksumOf(content: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash('sha256')
  for await (const chunk of content) hash.update(chunk)
  return hash.digest('hex')
}

/** Undefined if there is no such file. */
export const checksumOfFile = (file: string) =>
  checksumOf(createReadStream(file)).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error
    return undefined
  })

export const makePrivateFolder = (folder: string) =>
  fs.mkdir(folder, { recursive: true, mode: 0o700 })

/** Writes a new file durably, for its owner alone, and gives its checksum. */
export async function writePrivateFile(file: string, content: Chunks): Promise<string> {
  const hash = createHash('sha256')
  const handle = await fs.open(file, 'wx', 0o600)
  try {
    for await (const chunk of content) {
      hash.update(chunk)
      await handle.appendFile(chunk)
    }
    await handle.sync()
  } finally {
    await handle.close()
  }
  return hash.digest('hex')
}

/** Makes the names in a folder durable. */
export async function flushFolder(folder: string): Promise<void> {
  const handle = await fs.open(folder, 'r')
  await handle.sync().finally(() => handle.close())
}

// A failure reaches whoever reads the last stream.
const ignore = () => undefined

export const compressed = (source: Readable): Readable =>
  pipeline(source, createGzip({ level: 3 }), ignore)

export const readCompressed = (file: string): Readable =>
  pipeline(createReadStream(file), createGunzip(), ignore)
