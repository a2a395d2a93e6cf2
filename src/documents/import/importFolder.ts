import fs from 'node:fs/promises'
import path from 'node:path'

import type { Payload } from 'payload'
import { z } from 'zod'

import { invalid } from '../../core/errors.ts'
import { idSchemasOf, parse } from '../../core/input.ts'
import { requireOn } from '../../core/parts.ts'
import { settingsOf } from '../../core/settings.ts'
import type { Id, Ref } from '../../core/types.ts'
import type { OnProgress } from '../files/checkFiles.ts'
import { nodeName } from '../tree/nodeInput.ts'
import { countOf, type Entry, type Omission, pathIn, readTree, unreadable } from './drive.ts'
import { importFile, importSubfolder, omissionFor } from './importEntry.ts'
import { importRoot, requestAs } from './importRoot.ts'

/** `path` counts from the imported folder. A folder is named once, for all that is in it. */
export type LeftOut = Omission & { path: string }

export type ImportOptions = {
  /** The folder on this machine. */
  folder: string
  /** The container in which it becomes a folder. Without this or `path`, it becomes a cabinet. */
  parent?: Ref
  /** The same, as a path such as `/Finance/2026`. */
  path?: string
  /** Its name in Chancery, by default the folder's. A rerun needs the same name and target. */
  name?: string
  /** An id, email or username. By default the owner of the earlier import, or else the first system admin. */
  owner?: Id
  /** Lets access to the target reach what is imported, which is otherwise private. */
  inherit?: boolean
  /** Says that this is the drive that was imported under this name, although its path or top-level names differ. */
  moved?: boolean
  /** The encoding of names that are not UTF-8, such as `windows-1252`. Without it they are left out. */
  encoding?: string
  /** Folders that hold the site's own data. The plugin's files are always excluded. */
  exclude?: string[]
  /** Stops the import after the current file, by throwing the signal's reason. */
  signal?: AbortSignal
  /** Called after each file and folder. */
  onProgress?: OnProgress
  /** Called for each entry of `leftOut`, as it is met. */
  onLeftOut?: (leftOut: LeftOut) => void
}

export type ImportResult = {
  root: { id: Id; name: string }
  /** How many folders were made, the root included. The next three count files. */
  folders: number
  added: number
  updated: number
  unchanged: number
  leftOut: LeftOut[]
}

async function decoderFor(encoding: string | undefined) {
  if (encoding === undefined) return undefined
  const { default: iconv } = await import('iconv-lite')
  if (iconv.encodingExists(encoding)) return (name: Buffer) => iconv.decode(name, encoding)
  throw invalid(
    `encoding: there is no "${String(encoding)}". Use a name such as windows-1252 or cp850.`,
  )
}

async function readDrive(
  payload: Payload,
  { folder: given, exclude = [], encoding, signal }: ImportOptions,
) {
  const refuse = (error: unknown): never => {
    signal?.throwIfAborted()
    throw invalid(`folder: ${given} is not a folder to import. ${unreadable(error).reason}`)
  }
  const folder = await fs.realpath(given).catch(refuse)
  const own = await Promise.all(
    [settingsOf(payload).files.directory, ...exclude].map((each) =>
      fs.realpath(each).catch(() => path.resolve(each)),
    ),
  )
  if (own.some((each) => (folder + path.sep).startsWith(each + path.sep)))
    throw invalid(`folder: ${given} holds this site's own data.`)
  const reading = {
    decode: await decoderFor(encoding),
    excluded: own.map((each) => Buffer.from(each)),
    signal,
  }
  return { folder, entries: await readTree(Buffer.from(folder), reading).catch(refuse) }
}

/**
 * Brings in a folder with its tree and dates, as if its owner uploaded each file. Run again, it adds
 * what is new and makes a version of what has changed. It removes nothing.
 */
export async function importFolder(
  payload: Payload,
  options: ImportOptions,
): Promise<ImportResult> {
  requireOn(payload, 'documents')
  const { signal, onProgress, onLeftOut } = options
  const { folder, entries } = await readDrive(payload, options)
  const target = parse(
    z.object({ name: nodeName, parent: idSchemasOf(payload)('nodes').optional() }),
    {
      name: options.name ?? path.basename(folder),
      parent: options.parent,
    },
  )
  const { root, owner, isNew } = await importRoot(payload, {
    ...options,
    parent: undefined,
    ...target,
    entries,
    folder,
  })
  const result: ImportResult = {
    root,
    folders: Number(isNew),
    added: 0,
    updated: 0,
    unchanged: 0,
    leftOut: [],
  }
  const total = countOf(entries)
  let done = 0

  async function importAll(
    children: Entry[],
    parent: Id,
    directory: Buffer,
    prefix: string,
  ): Promise<void> {
    for (const entry of children) {
      signal?.throwIfAborted()
      const source = { ...entry, parent, location: pathIn(directory, entry.rawName) }
      let { omission } = entry
      let subfolder: { id: Id; isNew: boolean } | undefined
      try {
        // A request of its own for each, so that a suspension or a revoked grant counts at once.
        const req = await requestAs(payload, owner)
        if (entry.children) subfolder = await importSubfolder(req, source)
        else if (!omission) result[await importFile(req, source)]++
      } catch (error) {
        omission = omissionFor(error)
        if (!omission) throw error
      }
      if (omission) {
        const leftOut = { ...omission, path: prefix + entry.name }
        result.leftOut.push(leftOut)
        onLeftOut?.(leftOut)
        done += countOf(entry.children)
      }
      done++
      onProgress?.({ done, total })
      if (!subfolder) continue
      result.folders += Number(subfolder.isNew)
      await importAll(
        entry.children ?? [],
        subfolder.id,
        source.location,
        `${prefix}${entry.name}/`,
      )
    }
  }

  await importAll(entries, root.id, Buffer.from(folder), '')
  return result
}
