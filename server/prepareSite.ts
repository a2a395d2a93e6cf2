import type { Migration, Payload } from 'payload'
import pg from 'pg'

import { refuseUnfinishedRestore } from './backup/unfinished.ts'
import { migrations } from './migrations/index.ts'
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
export async function prepareSite(payload: Payload, settings: HostSettings): Promise<void> {
  const lockHolder = new pg.Client(settings.DATABASE_URL)
  await lockHolder.connect()
  try {
    // Several processes may start on one database at once.
    await lockHolder.query(`select pg_advisory_lock(hashtextextended('chancery:prepare', 0))`)
    await refuseUnfinishedRestore(lockHolder)
    await payload.db.migrate({ migrations: migrations as Migration[] })
    await createFirstAdmin(payload, settings)
  } finally {
    await lockHolder.end()
  }
}
