import type { Payload } from 'payload'

import { isOn } from '../../core/parts.ts'
import { settingsOf } from '../../core/settings.ts'
import type { SiteWarning } from '../../core/siteWarning.ts'
import { query, sql } from '../../db/sql.ts'
import { channelWaitsFor } from '../ledger/channelWaits.ts'
import { unencryptedServers } from './unencryptedPasswords.ts'

const MOST_HOLDS = 10

const passwordWarnings = (payload: Payload): SiteWarning[] =>
  unencryptedServers(payload).map((host) => ({
    code: 'mail.password_in_clear',
    message: `The SMTP password goes to ${host} unencrypted whenever STARTTLS is not offered. Add ?requireTLS=true to the mail server's URL (SMTP_URL), without ignoreTLS or opportunisticTLS, or use smtps://.`,
  }))

async function holdWarnings(payload: Payload): Promise<SiteWarning[]> {
  if (!isOn(settingsOf(payload), 'notifications')) return []
  const holds = await query<{ channel: string; cause: string }>(
    { payload },
    sql`select channel, cause from ${channelWaitsFor(payload, sql`true`)} held order by 1, 2 limit ${MOST_HOLDS}`,
  ).catch((err: unknown) => {
    payload.logger.warn({ err }, 'Could not tell whether messages are held.')
    return []
  })
  return holds.map(({ channel, cause }) => ({
    code: 'channel.held',
    message: `Messages by ${channel} are waiting, and will go out by themselves once this is mended: ${cause}`,
  }))
}

export const channelWarnings = async (payload: Payload): Promise<SiteWarning[]> => [
  ...passwordWarnings(payload),
  ...(await holdWarnings(payload)),
]
