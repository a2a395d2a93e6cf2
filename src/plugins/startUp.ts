import { type Config, createLocalReq, type Payload } from 'payload'
import { isNextBuild } from 'payload/shared'

import { hasSystemAdmin, hasTrustedEmail, isOutOfTrash, optionalText } from '../access/people.ts'
import { isOn } from '../core/parts.ts'
import { settingsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { queryBoolean, queryOne, sql } from '../db/sql.ts'
import { startAttempts } from '../db/startAttempts.ts'
import { tablesOf } from '../db/tables.ts'
import { inTransaction, lock } from '../db/transactions.ts'
import { startWorker } from '../jobs/worker.ts'
import { seedCatalogue } from '../notifications/catalogue/seed.ts'
import { patchAtStart } from '../payloadPatches/patches.ts'
import { logSiteWarnings } from '../status/siteWarnings.ts'
import { isPayloadCommand } from './commands.ts'

async function appointFirstAdmin(payload: Payload): Promise<void> {
  const { firstAdmin, slugs } = settingsOf(payload)
  const { users } = tablesOf(payload)
  const req = await createLocalReq({}, payload)
  const lacksAdmin = () =>
    queryBoolean(req, sql`exists (select from ${users}) and not ${hasSystemAdmin(payload)}`)
  if (!(await lacksAdmin())) return

  const user = await queryOne<{ id: Id }>(
    req,
    sql`select u.id from ${users} u
        where ${firstAdmin ?? null} = ${optionalText(payload, firstAdmin?.includes('@') ? 'email' : 'username')}
          and ${hasTrustedEmail(payload)} and ${isOutOfTrash(payload)}`,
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

/** Safe to repeat, as after a hot reload. */
export async function startUp(payload: Payload): Promise<void> {
  const settings = settingsOf(payload)
  patchAtStart(payload)
  // A build often runs before the database is migrated.
  if (!isOn(settings, 'core') || isNextBuild()) return
  await appointFirstAdmin(payload)
  if (isOn(settings, 'notifications')) await seedCatalogue(payload)
  await logSiteWarnings(payload)
  if (settings.worker && !isPayloadCommand()) startWorker(payload)
}

function advise(payload: Payload, narrowedUserAccess: string[]): void {
  const settings = settingsOf(payload)
  if (narrowedUserAccess.length > 0) {
    payload.logger.info(
      `Chancery narrowed access to "${settings.slugs.users}" (${narrowedUserAccess.join(', ')}) to system ` +
        'admins; users can still update themselves. Set those keys in `access` to decide otherwise.',
    )
  }
  if (isOn(settings, 'core') && !payload.config.serverURL) {
    payload.logger.warn(
      'Set serverURL in your Payload config. Without it, share links and links in emails lead nowhere.',
    )
  }
}

export const initialise = (
  payload: Payload,
  onInitOfHost: Config['onInit'],
  narrowedUserAccess: string[],
): Promise<void> =>
  startAttempts(payload).attempt(async () => {
    await onInitOfHost?.(payload)
    advise(payload, narrowedUserAccess)
    await startUp(payload)
  })
