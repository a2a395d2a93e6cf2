import type { Migration, Payload } from 'payload'

import { PREPARE, withLock } from './backup/locks.ts'
import { refuseUnfinishedRestore } from './backup/unfinished.ts'
import { migrations } from './migrations/index.ts'
import { checkFileStore, checkSecret } from './sameSite.ts'
import { randomSecret } from './secrets.ts'
import type { HostSettings } from './settings.ts'

async function createFirstAdmin(
  payload: Payload,
  { ADMIN_EMAIL: email, ADMIN_PASSWORD }: HostSettings,
) {
  if ((await payload.count({ collection: 'users' })).totalDocs > 0) return
  const password = ADMIN_PASSWORD ?? randomSecret(15)
  await payload.create({ collection: 'users', data: { email, password, name: 'Administrator' } })
  console.log(`Created the first admin.\n  Email:    ${email}`)
  if (!ADMIN_PASSWORD) console.log(`  Password: ${password}\nThe password is shown only this once.`)
}

/** Migrates, and gives an empty site its admin before anyone else could register as one. */
export function prepareSite(payload: Payload, settings: HostSettings): Promise<void> {
  // Several processes may start on one database at once.
  return withLock(payload, PREPARE, async (holder) => {
    await refuseUnfinishedRestore(holder)
    await payload.db.migrate({ migrations: migrations as Migration[] })
    await checkSecret(payload)
    await checkFileStore(payload, settings)
    await createFirstAdmin(payload, settings)
  })
}
