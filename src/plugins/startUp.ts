import { createLocalReq, type Payload } from 'payload'

import { checkGate } from '../access/gate.ts'
import { hasSystemAdmin, optionalText } from '../access/people.ts'
import { settingsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { surviveLostConnections } from '../db/pools.ts'
import { adapterOf, holds, queryOne, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { inTransaction, lock } from '../db/transactions.ts'
import { startWorker } from '../jobs/worker.ts'
import { seedCatalogue } from '../notifications/catalogue/seed.ts'

async function appointFirstAdmin(payload: Payload): Promise<void> {
  const { firstAdmin, slugs } = settingsOf(payload)
  const { users } = tablesOf(payload)
  const req = await createLocalReq({}, payload)
  const lacksAdmin = () =>
    holds(req, sql`exists (select from ${users}) and not ${hasSystemAdmin(payload)}`)
  if (!(await lacksAdmin())) return

  const user = await queryOne<{ id: Id }>(
    req,
    sql`select u.id from ${users} u
        where ${firstAdmin ?? null} = ${optionalText(payload, firstAdmin?.includes('@') ? 'email' : 'username')}`,
  )
  if (!user) {
    payload.logger.warn(
      "Chancery has no system admin. Set the option firstAdmin to a user's email address.",
    )
    return
  }
  await inTransaction(req, async () => {
    await lock(req, 'membership')
    if (!(await lacksAdmin())) return
    const data = { chancery: { admin: true, status: 'active' } }
    await payload.update({ collection: slugs.users, id: user.id, data, depth: 0, req })
  })
}

export async function startUp(payload: Payload, narrowedUserAccess: string[]): Promise<void> {
  const { slugs, worker } = settingsOf(payload)
  checkGate(payload)
  surviveLostConnections(payload, adapterOf(payload).pool)
  if (narrowedUserAccess.length > 0) {
    payload.logger.info(
      `Chancery narrowed access to "${slugs.users}" (${narrowedUserAccess.join(', ')}) to system ` +
        'admins; users can still update themselves. Set those keys in `access` to decide otherwise.',
    )
  }
  await appointFirstAdmin(payload)
  await seedCatalogue(payload)
  if (worker) startWorker(payload)
}
