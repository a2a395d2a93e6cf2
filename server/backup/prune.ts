import fs from 'node:fs/promises'
import path from 'node:path'

import { flushFolder } from './disk.ts'
import { backupsIn, contentsOf, isLeftover, namesIn, PARTIAL } from './layout.ts'
import { readFileList, readManifest } from './manifest.ts'

export async function removeLeftovers(root: string): Promise<void> {
  for (const name of (await namesIn(root)).filter(isLeftover))
    await fs.rm(path.join(root, name), { recursive: true })
}

async function removeContentsBut(root: string, needed: Set<string>): Promise<void> {
  const shards = (await namesIn(contentsOf(root))).filter((name) => /^[\da-f]{2}$/.test(name))
  for (const shard of shards.map((name) => path.join(contentsOf(root), name))) {
    for (const name of await namesIn(shard))
      if (/^[\da-f]{64}$/.test(name) && !needed.has(name)) await fs.rm(path.join(shard, name))
  }
}

/**
 * Keeps `latest` and the next newest, `keep` in all, and also the newest that lacks no file. If one
 * of those cannot be read it throws, having removed nothing, since what that one needs is unknown.
 */
export async function prune(root: string, latest: string, keep: number): Promise<number> {
  // By name alone, a clock that was once wrong could cost the backup that was just taken.
  const old = [latest, ...(await backupsIn(root)).filter((backup) => backup !== latest)]
  const doomed: string[] = []
  const needed = new Set<string>()
  let hasWholeOne = false
  for (const [index, backup] of old.entries()) {
    if (index >= keep && (hasWholeOne || (await readManifest(backup)).lost.length > 0)) {
      doomed.push(backup)
      continue
    }
    const manifest = await readManifest(backup)
    hasWholeOne ||= manifest.lost.length === 0
    for (const { checksum } of await readFileList(backup, manifest)) needed.add(checksum)
  }
  // Renamed first, so that a half-removed backup never looks whole.
  for (const backup of doomed) await fs.rename(backup, backup + PARTIAL)
  await flushFolder(root)
  await removeLeftovers(root)
  await removeContentsBut(root, needed)
  return doomed.length
}
