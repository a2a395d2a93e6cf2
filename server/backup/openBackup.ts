import { existsSync } from 'node:fs'
import fs from 'node:fs/promises'
import path from 'node:path'

import type { FileEntry } from 'payload-plugin-chancery'

import { checksumOfFile } from './disk.ts'
import { eachFile, type ProgressOptions } from './eachFile.ts'
import {
  backupsIn,
  contentPath,
  MANIFEST,
  MANIFEST_SUM,
  PARTIAL,
  SECRET,
  tablePart,
} from './layout.ts'
import { checkPart, damaged, type Manifest, readFileList, readManifest } from './manifest.ts'

const MOST_NAMED = 10

export type OpenBackup = {
  backup: string
  manifest: Manifest
  secret: string
  /** The files whose content is there and intact. */
  files: FileEntry[]
  /** A sentence for each of the others. */
  missing: string[]
}

async function findBackup(given: string): Promise<string> {
  if (given.endsWith(PARTIAL))
    throw new Error(`The backup ${given} was never finished. Choose another.`)
  if ([MANIFEST, MANIFEST_SUM].some((name) => existsSync(path.join(given, name))))
    return fs.realpath(given)
  const [newest] = await backupsIn(given)
  if (!newest) throw new Error(`There is no finished backup in ${given}.`)
  return newest
}

/** Reads all of a backup, or of the newest in a folder of them, and throws if it cannot be restored. */
export async function openBackup(
  given: string,
  {
    migrations,
    allowMissing,
    ...watch
  }: ProgressOptions & { migrations: { name: string }[]; allowMissing?: boolean },
): Promise<OpenBackup> {
  const backup = await findBackup(given)
  const manifest = await readManifest(backup)
  const unknown = manifest.migrations.find(
    (name) => !migrations.some((known) => known.name === name),
  )
  if (unknown)
    throw new Error(
      `The backup was made under the migration ${unknown}, which this release lacks. Use the release that made it, or a later one.`,
    )
  for (const part of [SECRET, ...manifest.tables.map(({ name }) => tablePart(name))])
    await checkPart(backup, manifest, part)

  const files: FileEntry[] = []
  const missing = manifest.lost.map(
    ({ name }) => `The site had already lost the file stored as ${name}.`,
  )
  await eachFile(await readFileList(backup, manifest), watch, async (file) => {
    const content = contentPath(path.dirname(backup), file.checksum)
    const found = await checksumOfFile(content)
    if (found === file.checksum) files.push(file)
    else missing.push(`${content} ${found ? 'does not match its checksum' : 'is missing'}.`)
  })
  if (missing.length > 0 && !allowMissing) {
    const named = missing.slice(0, MOST_NAMED).join('\n')
    throw damaged(
      backup,
      `it lacks ${missing.length} of its files.\n${named}\nChoose another backup, or add --allow-missing to restore the rest.`,
    )
  }
  return {
    backup,
    manifest,
    files,
    missing,
    secret: await fs.readFile(path.join(backup, SECRET), 'utf8'),
  }
}
