// What the database remembers about its backups. A restored site keeps it.
import { randomUUID } from 'node:crypto'

import type { Payload } from 'payload'

const SITE_ID = 'chancery-site-id'
const LAST_BACKUP = 'chancery-last-backup'

/** Tells sites apart even if they share their settings. Call it under the backup's lock. */
export async function siteId({ kv }: Payload): Promise<string> {
  const known = await kv.get<{ id: string }>(SITE_ID)
  if (known) return known.id
  const id = randomUUID()
  await kv.set(SITE_ID, { id })
  return id
}

export const recordBackupTime = ({ kv }: Payload) => kv.set(LAST_BACKUP, { at: Date.now() })

export const lastBackupAt = async ({ kv }: Payload) =>
  (await kv.get<{ at: number }>(LAST_BACKUP))?.at
