import fs from 'node:fs/promises'
import path from 'node:path'
import { createInterface } from 'node:readline'
import { Readable } from 'node:stream'

import type { FileEntry } from 'payload-plugin-chancery'
import { z } from 'zod'

import { checksumOfFile, compressed, readCompressed, sha256, writePrivateFile } from './disk.ts'
import { FILE_LIST, MANIFEST, MANIFEST_SUM } from './layout.ts'

export const FORMAT = 1

const checksum = z.string().regex(/^[\da-f]{64}$/)
const fileEntry = z.object({ name: z.string(), size: z.int(), checksum })

const manifestSchema = z.object({
  format: z.literal(FORMAT),
  site: z.uuid(),
  takenAt: z.iso.datetime(),
  migrations: z.array(z.string()),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()), rows: z.int() })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
  /** The checksum of each other file in this backup's folder. */
  parts: z.record(z.string(), checksum),
  /** Files that the site had already lost, and that no earlier backup held. */
  lost: z.array(fileEntry.extend({ problem: z.string() })),
})

export type Manifest = z.infer<typeof manifestSchema>

export const damaged = (backup: string, cause: string) =>
  new Error(`The backup ${backup} is damaged: ${cause}`)

export async function writeManifest(backup: string, manifest: Manifest): Promise<void> {
  const sum = await writePrivateFile(path.join(backup, MANIFEST), [
    JSON.stringify(manifest, null, 2),
  ])
  await writePrivateFile(path.join(backup, MANIFEST_SUM), [`${sum}  ${MANIFEST}\n`])
}

export async function readManifest(backup: string): Promise<Manifest> {
  const read = (name: string) =>
    fs.readFile(path.join(backup, name), 'utf8').catch((error: NodeJS.ErrnoException) => {
      throw error.code === 'ENOENT' ? damaged(backup, `${name} is missing.`) : error
    })
  const text = await read(MANIFEST)
  if (!(await read(MANIFEST_SUM)).startsWith(sha256(text)))
    throw damaged(backup, `${MANIFEST} does not match its checksum.`)
  const json: unknown = JSON.parse(text)
  const { format } = z.object({ format: z.number() }).parse(json)
  if (format > FORMAT)
    throw new Error(
      `The backup ${backup} has format ${format}. Use the release that made it, or a later one.`,
    )
  return manifestSchema.parse(json)
}

export async function checkPart(backup: string, { parts }: Manifest, part: string): Promise<void> {
  const found = await checksumOfFile(path.join(backup, part))
  if (!found) throw damaged(backup, `${part} is missing.`)
  if (found !== parts[part]) throw damaged(backup, `${part} does not match its checksum.`)
}

export const writeFileList = (backup: string, files: FileEntry[]) =>
  writePrivateFile(
    path.join(backup, FILE_LIST),
    compressed(Readable.from(files).map((file: FileEntry) => `${JSON.stringify(file)}\n`)),
  )

/** The files whose content the backup holds. */
export async function readFileList(backup: string, manifest: Manifest): Promise<FileEntry[]> {
  await checkPart(backup, manifest, FILE_LIST)
  const files: FileEntry[] = []
  for await (const line of createInterface(readCompressed(path.join(backup, FILE_LIST))))
    files.push(fileEntry.parse(JSON.parse(line)))
  return files
}
