import type { Payload } from 'payload'

import { userHasAbility } from '../../access/holders.ts'
import { displayName, isActiveMember, optionalText } from '../../access/people.ts'
import { messageOf } from '../../core/errors.ts'
import { sign } from '../../core/signatures.ts'
import type { Id } from '../../core/types.ts'
import type { Ability } from '../../core/vocabulary.ts'
import { NOW, queryOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import type { Channel, Outcome, Recipient } from '../channels/channel.ts'
import { renderMessage } from '../render/renderMessage.ts'
import { type Claim, claimDue, LEASE_SECONDS, recordOutcome, renewLeases } from './claims.ts'
import type { Message } from './post.ts'

/** The most sends in flight in one worker, and so the most that its crash can repeat. */
const BATCH_SIZE = 10

type StoredMessage = Pick<Message, 'template' | 'variables'> & {
  node: Id | null
  needs: Ability | null
  hasExpired: boolean | null
}

const skipped = (reason: string): Outcome => ({ status: 'skipped', reason })

function loadRecipient(payload: Payload, { user }: Claim, { node, needs }: StoredMessage) {
  const hasAccess = node && needs ? userHasAbility(payload, node, needs) : sql`true`
  return queryOne<Recipient & { hasAccess: boolean }>(
    { payload },
    sql`select u.id, ${displayName(payload)} as name, ${optionalText(payload, 'email')} as email,
          ${hasAccess} as "hasAccess"
        from ${tablesOf(payload).users} u where u.id = ${user} and ${isActiveMember(payload)}`,
  )
}

async function attempt(payload: Payload, channels: Channel[], claim: Claim): Promise<Outcome> {
  const channel = channels.find(({ name }) => name === claim.channel)
  if (!channel?.isConfigured(payload)) return skipped(`The ${claim.channel} channel is not set up.`)
  const message = await queryOne<StoredMessage>(
    { payload },
    sql`select template, variables, node_id as node, needs, expires_at <= ${NOW} as "hasExpired"
        from ${tablesOf(payload).messages} where key = ${claim.message}`,
  )
  if (!message) return { status: 'failed', reason: 'The message is missing.' }
  if (message.hasExpired) return skipped('The message expired before it could be sent.')
  const recipient = await loadRecipient(payload, claim, message)
  if (!recipient) return skipped('The recipient is no longer an active member.')
  if (!recipient.hasAccess) return skipped('The recipient no longer has access to the item.')

  const id = sign(payload.secret, 'delivery', `${claim.id} ${claim.message}`).slice(0, 32)
  const content = await renderMessage(payload, message, recipient)
  return channel.send({ payload, id, recipient, content })
}

/** Sends one batch of what is due, and tells whether there may be more. */
export async function deliverBatch(payload: Payload, channels: Channel[]): Promise<boolean> {
  const claims = await claimDue({ payload }, BATCH_SIZE)
  const report = (err: unknown) =>
    payload.logger.error({ err }, 'Could not update the delivery ledger.')
  const heartbeat = setInterval(
    () => void renewLeases({ payload }, claims).catch(report),
    (LEASE_SECONDS * 1000) / 3,
  )
  await Promise.all(
    claims.map(async (claim) => {
      const outcome = await attempt(payload, channels, claim).catch((error: unknown): Outcome => ({
        status: 'deferred',
        reason: messageOf(error),
      }))
      await recordOutcome({ payload }, claim, outcome).catch(report)
    }),
  )
  clearInterval(heartbeat)
  return claims.length === BATCH_SIZE
}
