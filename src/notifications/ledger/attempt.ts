import type { Payload } from 'payload'

import { usersWithAbility } from '../../access/holders.ts'
import type { Content, Outcome } from '../../core/channel.ts'
import { messageOf } from '../../core/messageOf.ts'
import { sign } from '../../core/signatures.ts'
import type { Id } from '../../core/types.ts'
import { configuredChannel, sendThrough } from '../channels/channels.ts'
import { hasOptedOut, QUIET_HOURS_REASON } from '../consent/preferences.ts'
import { endOfQuietHours } from '../consent/quietHours.ts'
import { personalise } from '../content/personalise.ts'
import type { Claim, Result } from './claims.ts'
import { loadMessage, type Message } from './message.ts'

const PAUSE_POLL_MS = 3000

const skipped = (reason: string): Result => ({ status: 'skipped', reason })

/** Why this delivery must not go out now, if there is a reason. */
function objection(channel: string, claim: Claim, message: Message): Result | undefined {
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
function blamed(outcome: Outcome, { hasChannelWorked }: Claim): Outcome {
  if (outcome.status !== 'unavailable' || !hasChannelWorked) return outcome
  return { status: outcome.isPermanent ? 'failed' : 'deferred', reason: outcome.reason }
}

/** Gives a function that tries one claim of this batch, and never throws. */
export function attemptsFor(payload: Payload, channelName: string, batch: Claim[]) {
  const allowedByMessage = new Map<string, Promise<Set<Id>>>()
  const allowedFor = (key: string, requires: NonNullable<Message['requires']>) => {
    const among = batch.flatMap(({ message, person }) =>
      message === key && person ? [person.id] : [],
    )
    const allowed =
      allowedByMessage.get(key) ?? usersWithAbility({ payload }, { ...requires, among })
    allowedByMessage.set(key, allowed)
    return allowed
  }

  async function attempt(claim: Claim): Promise<Result> {
    const { id: delivery, person, variant } = claim
    const channel = configuredChannel(payload, channelName)
    if (!channel) return skipped(`The ${channelName} channel is not set up.`)
    if (!person) return skipped('The recipient is no longer an active member.')
    const message = await loadMessage(payload, claim.message)
    const reasonNotTo = objection(channelName, claim, message)
    if (reasonNotTo) return reasonNotTo
    if (message.requires && !(await allowedFor(message.key, message.requires)).has(person.id)) {
      return skipped('The recipient no longer has access to the item.')
    }

    const id = sign(payload.secret, 'delivery', `${delivery} ${message.key}`).slice(0, 32)
    let content: Content
    try {
      content = personalise(payload, message, { delivery, variant, person })
    } catch (error) {
      // The content is frozen, so another try would meet the same error.
      return { status: 'failed', reason: messageOf(error) }
    }
    return blamed(await sendThrough(channel, { payload, id, recipient: person, content }), claim)
  }

  return (claim: Claim) =>
    attempt(claim).catch((error: unknown): Result => ({
      status: 'deferred',
      reason: messageOf(error),
    }))
}
