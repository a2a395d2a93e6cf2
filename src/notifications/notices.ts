// The system's own messages, from their editable templates to the ledger.
import type { PayloadRequest } from 'payload'

import { displayName, isActiveMember } from '../access/people.ts'
import { idOf } from '../core/ids.ts'
import type { Ref } from '../core/types.ts'
import { queryOne, type SQL, sql, sqlAnd } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { findActiveTemplate, findCategory, sourceOfTemplate } from './catalogue/lookUp.ts'
import { SYSTEM_TEMPLATES, type SystemTemplate } from './catalogue/shipped.ts'
import { configuredChannel } from './channels/channels.ts'
import { hasDevice } from './channels/devices.ts'
import { shortName } from './content/personalise.ts'
import type { Message } from './ledger/message.ts'
import { queueDeliveries } from './ledger/queueDeliveries.ts'

export type Notice = Pick<
  Message,
  'key' | 'category' | 'variables' | 'requires' | 'awaits' | 'news' | 'expiresAt'
> & {
  template: SystemTemplate
  /** A condition on the user that the query calls `u`. */
  to: SQL
  /** It may go to very many, and must not hold up the notices that someone is waiting for. */
  isBulk?: boolean
}

const timeFormat = new Intl.DateTimeFormat('en-GB', {
  dateStyle: 'long',
  timeStyle: 'short',
  timeZone: 'UTC',
})

export const formatTime = (time: string | null | undefined) =>
  time ? `${timeFormat.format(new Date(time))} UTC` : null

export async function nameOf(req: PayloadRequest, user: Ref | null | undefined): Promise<string> {
  const person = await queryOne<{ name: string }>(
    req,
    sql`select ${displayName(req.payload)} as name from ${tablesOf(req.payload).users} u where u.id = ${idOf(user)}`,
  )
  return shortName(person?.name ?? 'An administrator')
}

export async function queueNotice(req: PayloadRequest, given: Notice): Promise<void> {
  const { payload } = req
  const { template: value, to, isBulk, ...notice } = given
  const template = (await findActiveTemplate(req, value)) ?? SYSTEM_TEMPLATES[value]
  const isEssential = (await findCategory(req, notice.category))?.essential === true
  const message: Message = {
    ...notice,
    title: template.name,
    variants: { A: await sourceOfTemplate(template) },
    isEssential,
    honoursOptOuts: !isEssential,
    respectsQuietHours: true,
    isTracked: false,
  }
  const audience = sqlAnd([to, isActiveMember(payload)])
  const posting = { message, lane: isBulk ? 'bulkNotice' : 'notice' } as const
  // Push comes first, since an audience may be those who do not have this message in their inbox.
  if (configuredChannel(payload, 'push')) {
    const withDevice = sqlAnd([audience, hasDevice(payload)])
    await queueDeliveries(req, { ...posting, audience: withDevice, channels: ['push'] })
  }
  await queueDeliveries(req, { ...posting, audience, channels: ['email', 'inApp'] })
}
