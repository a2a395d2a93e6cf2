import type { Payload } from 'payload'
import { z } from 'zod'

import type { Channel, ChannelDelivery, DeliveryOutcome } from '../../core/channel.ts'
import { invalid } from '../../core/errors.ts'
import { messageOf } from '../../core/messageOf.ts'
import { settingsOf } from '../../core/settings.ts'

const SEND_TIMEOUT_MS = 10 * 60 * 1000

/** The inbox shows the deliveries of this channel, so recording one is all there is to sending it. */
export const inAppChannel: Channel = {
  name: 'inApp',
  send: () => Promise.resolve({ status: 'sent' }),
}

export function configuredChannel(payload: Payload, name: string): Channel | undefined {
  const channel = settingsOf(payload).channels.find((each) => each.name === name)
  return (channel?.isConfigured?.(payload) ?? true) ? channel : undefined
}

export function checkChannelNames(payload: Payload, field: string, names: string[]): void {
  const known = settingsOf(payload).channels.map(({ name }) => name)
  const unknown = names.find((name) => !known.includes(name))
  if (unknown !== undefined)
    throw invalid(`${field}: there is no channel "${unknown}". Use ${known.join(', ')}.`)
}

const outcomeOfChannel = z.union([
  z.object({ status: z.literal('sent') }),
  z.object({
    status: z.enum(['deferred', 'unavailable', 'failed', 'skipped']),
    reason: z.string().catch('The channel gave no reason.'),
    cause: z.string().optional().catch(undefined),
    isPermanent: z.boolean().optional().catch(undefined),
    retryAfter: z.number().optional().catch(undefined),
    unexplained: z.enum(['address', 'message']).optional().catch(undefined),
  }),
])

/** A send that throws, or never answers, is tried again later. */
export async function sendThrough(
  channel: Channel,
  delivery: ChannelDelivery,
): Promise<DeliveryOutcome> {
  let timer: NodeJS.Timeout | undefined
  const timeout = new Promise<DeliveryOutcome>((resolve) => {
    timer = setTimeout(resolve, SEND_TIMEOUT_MS, {
      status: 'deferred',
      reason: 'The provider did not answer.',
    })
  })
  try {
    const answer = await Promise.race([channel.send(delivery), timeout])
    // It may well have been sent, so trying again could repeat it without end.
    return (
      outcomeOfChannel.safeParse(answer).data ?? {
        status: 'failed',
        reason: `The ${channel.name} channel gave no valid outcome, such as { status: 'sent' }.`,
      }
    )
  } catch (error) {
    return { status: 'deferred', reason: messageOf(error) }
  } finally {
    clearTimeout(timer)
  }
}
