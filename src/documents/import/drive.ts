// Reads a folder's tree. Names stay bytes, since on Linux they need not be text in any encoding.
import { isUtf8 } from 'node:buffer'
import type { Dirent } from 'node:fs'
import fs from 'node:fs/promises'
import path from 'node:path'

import { messageOf } from '../../core/messageOf.ts'

export type Omission = {
  /** `refused` and `unreadable` are content that did not arrive. The others are left out on purpose. */
  kind: 'clutter' | 'link' | 'removed' | 'refused' | 'unreadable'
  reason: string
}

export type Entry = {
  rawName: Buffer
  name: string
  /** Only a folder has them. */
  children?: Entry[]
  omission?: Omission
}

export type ReadOptions = {
  /** Gives the text of a name that is not UTF-8. */
  decode: ((name: Buffer) => string) | undefined
  excluded: Buffer[]
  signal: AbortSignal | undefined
}

const SYSTEM_NAMES =
  /^((eh)?thumbs\.db|desktop\.ini|\.ds_store|\._.*|icon\r|__macosx|\.(appledouble|fseventsd|spotlight-v100|temporaryitems|trashes|trash-\d+)|\$recycle\.bin|system volume information|@eadir|[#@]recycle|#snapshot|\.snapshot|lost\+found)$/is
const OFFICE_NAMES = /^(~\$.*|\.~lock\..*#|~wr[dl]\d+\.tmp)$/is

const SEPARATOR = Buffer.from(path.sep)

export const pathIn = (folder: Buffer, name: Buffer) => Buffer.concat([folder, SEPARATOR, name])

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  ENOENT: 'it is no longer there',
  ENAMETOOLONG: 'its path is too long for the system',
}

export function unreadable(error: unknown): Omission {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)
  return { kind: 'unreadable', reason: `It cannot be read: ${cause}.` }
}

function omissionOf(found: Dirent<Buffer>, name: string, isLegible: boolean): Omission | undefined {
  if (SYSTEM_NAMES.test(name))
    return { kind: 'clutter', reason: 'It belongs to an operating system or a file server.' }
  if (found.isFile() && OFFICE_NAMES.test(name))
    return { kind: 'clutter', reason: 'It is a lock or temporary file of an office program.' }
  // A link could lead out of the drive, to anything that this process can read.
  if (found.isSymbolicLink())
    return { kind: 'link', reason: 'It is a symbolic link, and those are not followed.' }
  if (!found.isFile() && !found.isDirectory())
    return { kind: 'clutter', reason: 'It is a device, a socket or a pipe.' }
  if (isLegible) return undefined
  return {
    kind: 'refused',
    reason:
      'Its name is not UTF-8. Rename it, or give the encoding of such names, such as windows-1252.',
  }
}

async function readEntry(
  folder: Buffer,
  found: Dirent<Buffer>,
  options: ReadOptions,
): Promise<Entry> {
  const { name: rawName } = found
  const text = isUtf8(rawName) ? rawName.toString() : options.decode?.(rawName)
  const entry = { rawName, name: (text ?? rawName.toString()).normalize('NFC') }
  const omission = omissionOf(found, entry.name, text !== undefined)
  if (omission) return { ...entry, omission }
  if (found.isFile()) return entry
  const location = pathIn(folder, rawName)
  if (options.excluded.some((excluded) => excluded.equals(location)))
    return { ...entry, omission: { kind: 'clutter', reason: "It holds this site's own data." } }
  try {
    return { ...entry, children: await readTree(location, options) }
  } catch (error) {
    options.signal?.throwIfAborted()
    return { ...entry, omission: unreadable(error) }
  }
}

export async function readTree(folder: Buffer, options: ReadOptions): Promise<Entry[]> {
  options.signal?.throwIfAborted()
  const found = await fs.readdir(folder, { withFileTypes: true, encoding: 'buffer' })
  const entries: Entry[] = []
  for (const each of found.sort((a, b) => a.name.compare(b.name)))
    entries.push(await readEntry(folder, each, options))
  return entries
}

export const countOf = (entries: Entry[] = []): number =>
  entries.reduce((count, { children }) => count + 1 + countOf(children), 0)
