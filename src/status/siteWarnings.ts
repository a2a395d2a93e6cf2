import type { Payload } from 'payload'

import { ifOn } from '../core/parts.ts'
import { settingsOf } from '../core/settings.ts'
import type { SiteWarning } from '../core/siteWarning.ts'
import { databaseWarnings } from '../db/warnings.ts'
import { fileWarnings } from '../documents/files/warnings.ts'
import { channelWarnings } from '../notifications/channels/warnings.ts'
import { signInWarnings } from '../sso/warnings.ts'

type Check = (payload: Payload) => Promise<SiteWarning[]>

/** These ask no service but Postgres, so they cannot hold up a start. */
const LOCAL_CHECKS: Check[] = [databaseWarnings, signInWarnings, channelWarnings]

const runAll = async (payload: Payload, checks: Check[]) =>
  (await Promise.all(checks.map((check) => check(payload)))).flat()

export const siteWarnings = (payload: Payload): Promise<SiteWarning[]> =>
  runAll(payload, [...LOCAL_CHECKS, ...ifOn(settingsOf(payload), 'documents', [fileWarnings])])

export async function logSiteWarnings(payload: Payload): Promise<void> {
  for (const { code, message } of await runAll(payload, LOCAL_CHECKS))
    payload.logger.warn({ code }, message)
}
