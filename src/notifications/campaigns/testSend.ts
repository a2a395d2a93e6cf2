import { randomUUID } from 'node:crypto'

import type { PayloadRequest } from 'payload'

import { authorizeComposing } from '../../access/notificationRules.ts'
import { optionalText } from '../../access/people.ts'
import { recordAttempt } from '../../audit/record.ts'
import type { DeliveryOutcome } from '../../core/channel.ts'
import { invalid } from '../../core/errors.ts'
import type { Preferences } from '../../core/overviews.ts'
import { NOW, query, queryBoolean, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { configuredChannel, sendThrough } from '../channels/channels.ts'
import { hasOptedOut, readPreferences } from '../consent/preferences.ts'
import { isSuppressed } from '../consent/suppressions.ts'
import { findPerson, type Person, personalise } from '../content/personalise.ts'
import { type Message, storeMessage } from '../ledger/message.ts'
import type { CampaignInput } from './campaignInput.ts'
import { checkContentFor, composeMessage } from './compose.ts'

export type TestResult = { channel: string; status: 'sent' | 'failed' | 'skipped'; message: string }

/** A test without a category could be about anything, so any opt-out of the channel stops it. */
function isUnwanted(preferences: Preferences, message: Message, channel: string): boolean {
  if (message.isEssential && !message.honoursOptOuts) return false
  return message.category
    ? hasOptedOut(preferences, message.category, channel)
    : preferences.optOuts.some((optOut) => (optOut.channel ?? channel) === channel)
}

async function tryChannel(
  req: PayloadRequest,
  name: string,
  message: Message,
  person: Person,
): Promise<DeliveryOutcome> {
  const { payload } = req
  const channel = configuredChannel(payload, name)
  if (!channel) return { status: 'skipped', reason: `The ${name} channel is not set up.` }
  if (name === 'email' && (await queryBoolean(req, isSuppressed(payload, sql`${person.email}`)))) {
    return { status: 'skipped', reason: 'The address is suppressed, since mail to it bounced.' }
  }
  const content = personalise(payload, message, { delivery: null, variant: null, person })
  if (name === 'inApp') {
    await storeMessage(req, message)
    await query(
      req,
      sql`insert into ${tablesOf(payload).deliveries} (message, user_id, channel, status, priority, attempts, sent_at)
          values (${message.key}, ${person.id}, ${name}, 'sent', 0, 1, ${NOW})`,
    )
  }
  const { priority } = message
  return sendThrough(channel, { payload, id: randomUUID(), recipient: person, content, priority })
}

/** Sends at once, and reports what really happened. If the address is no member's, other channels go to the caller. */
export async function sendTest(req: PayloadRequest, email: string, campaign: CampaignInput) {
  const caller = await authorizeComposing(req)
  const channels = campaign.channels ?? []
  if (channels.length === 0) throw invalid('channels: is required.')
  const key = `test:${randomUUID()}`
  const message = await composeMessage(req, { ...campaign, enableTracking: false, node: null }, key)
  checkContentFor(channels, message)

  const member =
    (await findPerson(req, sql`lower(${optionalText(req.payload, 'email')}) = lower(${email})`)) ??
    (await findPerson(req, sql`u.id = ${caller.id}`))
  if (!member) throw invalid('email: matches no member.')
  await recordAttempt(req, { action: 'campaign.test', changes: { title: campaign.title, email } })

  const preferences = member.id === caller.id ? undefined : await readPreferences(req, member.id)
  const results: TestResult[] = []
  for (const channel of channels) {
    const outcome: DeliveryOutcome =
      preferences && isUnwanted(preferences, message, channel)
        ? { status: 'skipped', reason: 'The recipient opted out.' }
        : await tryChannel(req, channel, message, { ...member, email })
    if (outcome.status === 'sent') results.push({ channel, status: 'sent', message: 'Sent.' })
    else
      results.push({
        channel,
        status: outcome.status === 'skipped' ? 'skipped' : 'failed',
        message: outcome.reason,
      })
  }
  const sent = results.filter(({ status }) => status === 'sent').length
  return { message: `The test was sent on ${sent} of ${results.length} channels.`, results }
}
