import type { Migration, Payload } from 'payload'
import pg from 'pg'

import { PREPARE_LOCK } from './backup/connection.ts'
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
export async function prepareSite(payload: Payload, settings: HostSettings): Promise<void> {
  const connection = new pg.Client(settings.DATABASE_URL)
  // Payload's own connections report a database that has gone.
  await connection.on('error', () => undefined).connect()
  try {
    // Several processes may start on one database at once.
    await connection.query(`select pg_advisory_lock(${PREPARE_LOCK})`)
    await refuseUnfinishedRestore(connection)
    await payload.db.migrate({ migrations: migrations as Migration[] })
    await checkSecret(payload)
    await checkFileStore(connection, settings)
    await createFirstAdmin(payload, settings)
    await connection.query('select pg_advisory_unlock_all()')
  } catch (error) {
    await connection.end()
    throw error
  }
}
