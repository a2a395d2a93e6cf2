import fs from 'node:fs/promises'
import path from 'node:path'

import type { Payload } from 'payload'
import { storedFiles } from 'payload-plugin-chancery'
import type pg from 'pg'

import { checkSecret } from '../sameSite.ts'
import { withConnection } from './connection.ts'
import { copyFiles } from './copyFiles.ts'
import { flushFolder, makePrivateFolder, writePrivateFile } from './disk.ts'
import { dumpDatabase, withSite } from './dumpDatabase.ts'
import type { ProgressOptions } from './eachFile.ts'
import { backupName, backupsIn, FILE_LIST, PARTIAL, SECRET } from './layout.ts'
import { withLock } from './locks.ts'
import { FORMAT, readManifest, writeFileList, writeManifest } from './manifest.ts'
import { prune, removeLeftovers } from './prune.ts'
import { recordBackupTime, siteId } from './siteRecords.ts'

export type BackupOptions = ProgressOptions & {
  root: string
  keep: number
  /** Reads the content that earlier backups copied, and replaces what is damaged. */
  verify?: boolean
}

/** `faults` need an operator, although the backup was written. */
export type BackupResult = {
  backup: string
  files: number
  copied: number
  pruned: number
  faults: string[]
}

/** Two sites in one folder would prune each other's backups. */
async function refuseOtherSite(root: string, site: string): Promise<void> {
  for (const backup of await backupsIn(root)) {
    const manifest = await readManifest(backup).catch(() => undefined)
    if (manifest && manifest.site !== site)
      throw new Error(
        `${root} holds backups of another site. If this one has lost its data, restore from them. Otherwise check DATA_DIR and DATABASE_URL, or choose another folder.`,
      )
  }
}

async function writeBackup(
  payload: Payload,
  holder: pg.Client,
  draft: string,
  { site, ...options }: BackupOptions & { site: string },
) {
  const store = storedFiles(payload)
  // The hold comes before the snapshot, so every file in that stays until it has been copied.
  return store.hold(async () => {
    const { files, parts, ...database } = await withConnection(payload, (client) =>
      dumpDatabase(holder, client, draft, options.signal),
    )
    // With another secret, the backup could be restored but never started.
    await checkSecret(payload)
    const { copied, lost } = await copyFiles(store, files, { ...options, draft })
    const lostNames = new Set(lost.map(({ name }) => name))
    const kept = files.filter(({ name }) => !lostNames.has(name))
    parts[FILE_LIST] = await writeFileList(draft, kept)
    parts[SECRET] = await writePrivateFile(path.join(draft, SECRET), [payload.config.secret])
    await writeManifest(draft, { format: FORMAT, site, ...database, parts, lost })
    await flushFolder(draft)
    return { files: kept.length, copied, lost }
  })
}

/** Backs up a site, which may be running, and then removes the oldest backups. */
export function takeBackup(payload: Payload, options: BackupOptions): Promise<BackupResult> {
  const { root, keep } = options
  const ifTaken = () => {
    throw new Error('Another backup of this site is running.')
  }
  const backUp = async (holder: pg.Client) => {
    const site = await withSite(holder, () => siteId(payload))
    await refuseOtherSite(root, site)
    await removeLeftovers(root)
    const backup = path.join(root, backupName(new Date()))
    const draft = backup + PARTIAL
    await makePrivateFolder(draft)
    try {
      const { lost, ...counts } = await writeBackup(payload, holder, draft, { ...options, site })
      await fs.rename(draft, backup)
      await flushFolder(root)
      await recordBackupTime(payload)
      const faults = lost.map(
        ({ name, problem }) => `It lacks the file stored as ${name}. ${problem}`,
      )
      const pruned = await prune(root, backup, keep).catch((error: Error) => {
        faults.push(`Old backups were not removed. ${error.message}`)
        return 0
      })
      return { backup, ...counts, pruned, faults }
    } finally {
      await fs.rm(draft, { recursive: true, force: true })
    }
  }
  return withLock(payload, 'backup', backUp, { connections: 2, ifTaken })
}
