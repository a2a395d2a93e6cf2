// A folder of backups holds one subfolder for each, and `contents`, which they all share.
import fs from 'node:fs/promises'
import path from 'node:path'

export const MANIFEST = 'manifest.json'
export const MANIFEST_SUM = 'manifest.sha256'
export const FILE_LIST = 'files.jsonl.gz'
export const SECRET = 'payload-secret'
export const tablePart = (table: string) => `${encodeURIComponent(table)}.copy.gz`

/** The ending of whatever is being written or removed. */
export const PARTIAL = '.partial'

const BACKUP_NAME = /^\d{4}-\d\d-\d\dT\d\d-\d\d-\d\d\.\d{3}Z$/

export const backupName = (time: Date) => time.toISOString().replaceAll(':', '-')

export const isLeftover = (name: string) =>
  name.endsWith(PARTIAL) && BACKUP_NAME.test(name.slice(0, -PARTIAL.length))

export const contentsOf = (root: string) => path.join(root, 'contents')

export const contentPath = (root: string, checksum: string) =>
  path.join(contentsOf(root), checksum.slice(0, 2), checksum)

export const namesIn = (directory: string): Promise<string[]> =>
  fs.readdir(directory).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error
    return []
  })

/** The paths of the finished backups, newest first. */
export async function backupsIn(root: string): Promise<string[]> {
  const names = (await namesIn(root)).filter((name) => BACKUP_NAME.test(name))
  return names
    .sort()
    .reverse()
    .map((name) => path.join(root, name))
}
