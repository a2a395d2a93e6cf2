import type { Payload } from 'payload'

import { loadMember } from '../../access/member.ts'
import type { DeliveryOutcome, MessageContent } from '../../core/channel.ts'
import { messageOf } from '../../core/messageOf.ts'
import { sign } from '../../core/signatures.ts'
import type { Id } from '../../core/types.ts'
import { configuredChannel, sendThrough } from '../channels/channels.ts'
import { hasOptedOut, QUIET_HOURS_REASON } from '../consent/preferences.ts'
import { endOfQuietHours } from '../consent/quietHours.ts'
import { personalise } from '../content/personalise.ts'
import { withCurrentNodeName } from '../currentVariables.ts'
import { withViewableUpdates } from '../following/viewableUpdates.ts'
import type { AttemptResult, Claim } from './claims.ts'
import { NO_ACCESS, NO_MEMBER, skipReasonsFor } from './eligibility.ts'
import { loadMessage, type Message, urgencyOf } from './message.ts'

const PAUSE_POLL_MS = 3000

const skipped = (reason: string): AttemptResult => ({ status: 'skipped', reason })

/** Why this delivery must not go out now, if there is a reason. */
function reasonNotToSend(
  channel: string,
  claim: Claim,
  message: Message,
): AttemptResult | undefined {
  const { campaignStatus, preferences } = claim
  const expiry = message.expiresAt ? Date.parse(message.expiresAt) : Infinity
  if (campaignStatus === 'cancelled') return skipped('The campaign was cancelled.')
  if (expiry <= Date.now()) return skipped('The message expired before it could be sent.')
  if (campaignStatus === 'paused') {
    return {
      status: 'waiting',
      reason: 'The campaign is paused.',
      until: Date.now() + PAUSE_POLL_MS,
    }
  }
  if (channel === 'email' && claim.isSuppressed)
    return skipped('The address is suppressed, since mail to it bounced.')
  if (!preferences) return undefined
  if (message.honoursOptOuts && hasOptedOut(preferences, message.category, channel)) {
    return skipped('The recipient opted out.')
  }
  const morning = message.respectsQuietHours ? endOfQuietHours(preferences, Date.now()) : undefined
  if (morning === undefined) return undefined
  return {
    status: 'waiting',
    reason: QUIET_HOURS_REASON,
    until: Math.min(morning, expiry),
  }
}

/** What fails again while others get through is no outage, and must not hold the channel for ever. */
function asOwnFailure(outcome: DeliveryOutcome, { hasChannelWorked }: Claim): DeliveryOutcome {
  if (outcome.status !== 'unavailable' || !hasChannelWorked) return outcome
  const { isPermanent, reason, retryAfter } = outcome
  return { status: isPermanent ? 'failed' : 'deferred', reason, retryAfter }
}

const checkRecipients = async (payload: Payload, message: Message, among: Id[]) => ({
  skipReasonOf: await skipReasonsFor(payload, message, among),
  named: await withCurrentNodeName({ payload }, message),
})

/** Gives a function that tries one claim of this batch, and never throws. */
export function attemptsFor(payload: Payload, channelName: string, batch: Claim[]) {
  const checks = new Map<string, ReturnType<typeof checkRecipients>>()
  function checkedOnce(message: Message) {
    const recipients = () =>
      batch.flatMap((claim) => (claim.message === message.key && claim.person?.id) || [])
    const check = checks.get(message.key) ?? checkRecipients(payload, message, recipients())
    checks.set(message.key, check)
    return check
  }

  async function asOfNow(message: Message, user: Id): Promise<Message | undefined> {
    if (!message.news) return message
    const reader = await loadMember({ payload }, user)
    return reader && withViewableUpdates({ payload }, message, reader)
  }

  async function attempt(claim: Claim): Promise<AttemptResult> {
    const { id: delivery, person, variant } = claim
    const channel = configuredChannel(payload, channelName)
    if (!channel) return skipped(`The ${channelName} channel is not set up.`)
    if (!person) return skipped(NO_MEMBER)
    const message = await loadMessage(payload, claim.message)
    const reasonNotTo = reasonNotToSend(channelName, claim, message)
    if (reasonNotTo) return reasonNotTo
    const { skipReasonOf, named } = await checkedOnce(message)
    const lapse = skipReasonOf(person.id)
    if (lapse) return skipped(lapse)
    const current = await asOfNow(named, person.id)
    if (!current) return skipped(NO_ACCESS)

    const id = sign(payload.secret, 'delivery', `${delivery} ${message.key}`).slice(0, 32)
    let content: MessageContent
    try {
      content = personalise(payload, current, { delivery, variant, person })
    } catch (error) {
      // The content is frozen, so another try would meet the same error.
      return { status: 'failed', reason: messageOf(error) }
    }
    const sending = { payload, id, recipient: person, content, ...urgencyOf(message) }
    return asOwnFailure(await sendThrough(channel, sending), claim)
  }

  return (claim: Claim) =>
    attempt(claim).catch((error: unknown): AttemptResult => ({
      status: 'deferred',
      reason: messageOf(error),
    }))
}
