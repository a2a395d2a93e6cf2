// Content is kept under its checksum, so a backup copies only what no earlier one has.
import { randomUUID } from 'node:crypto'
import fs from 'node:fs/promises'
import path from 'node:path'

import { type FileEntry, isChanceryError, type StoredFiles } from 'payload-plugin-chancery'

import { checksumOfFile, flushFolder, makePrivateFolder, writePrivateFile } from './disk.ts'
import { eachFile, type ProgressOptions } from './eachFile.ts'
import { contentPath, contentsOf } from './layout.ts'
import type { Manifest } from './manifest.ts'

type Copying = ProgressOptions & { root: string; draft: string; verify?: boolean }

async function isKept({ root, verify }: Copying, { checksum, size }: FileEntry): Promise<boolean> {
  const file = contentPath(root, checksum)
  if (verify) return (await checksumOfFile(file)) === checksum
  return (await fs.stat(file).catch(() => undefined))?.size === size
}

/** Gives the problem, if the site itself no longer has the right bytes. */
async function copy(
  store: StoredFiles,
  { root, draft }: Copying,
  file: FileEntry,
): Promise<string | undefined> {
  const temporary = path.join(draft, randomUUID())
  try {
    if ((await writePrivateFile(temporary, bytesOf(store, file))) !== file.checksum)
      return 'The stored bytes do not match the checksum.'
    const target = contentPath(root, file.checksum)
    await makePrivateFolder(path.dirname(target))
    await fs.rename(temporary, target)
    return undefined
  } catch (error) {
    if (isChanceryError(error) && error.code === 'file.lost') return 'The stored file is missing.'
    throw error
  } finally {
    await fs.rm(temporary, { force: true })
  }
}

/** Opens the source only when it is read, so that its errors always have a listener. */
async function* bytesOf(store: StoredFiles, file: FileEntry): AsyncIterable<Uint8Array> {
  yield* await store.read(file)
}

export async function copyFiles(store: StoredFiles, files: FileEntry[], copying: Copying) {
  const twins = new Map<string, FileEntry[]>()
  for (const file of files) {
    const same = twins.get(file.checksum)
    if (same) same.push(file)
    else twins.set(file.checksum, [file])
  }
  const lost: Manifest['lost'] = []
  const changedFolders = new Set([contentsOf(copying.root)])
  let copied = 0
  await makePrivateFolder(contentsOf(copying.root))
  await eachFile([...twins.values()], copying, async (same) => {
    const problems: Manifest['lost'] = []
    // Any one of the files with this content will do for all.
    for (const file of same) {
      if (await isKept(copying, file)) return
      const problem = await copy(store, copying, file)
      if (!problem) {
        copied++
        changedFolders.add(path.dirname(contentPath(copying.root, file.checksum)))
        return
      }
      problems.push({ ...file, problem })
    }
    for (const each of problems) lost.push(each)
  })
  for (const folder of changedFolders) await flushFolder(folder)
  return { copied, lost }
}
