import type { Payload } from 'payload'

import type { Id } from './types.ts'
import type { Priority } from './vocabulary.ts'

export type Recipient = { id: Id; name: string; email: string | null; phone: string | null }

/** A message as one recipient gets it. Everything but `email.html` is plain text. */
export type MessageContent = {
  title: string
  body: string
  /** Where the call to action leads. */
  url: string | null
  imageUrl: string | null
  /** Null if the message has no email content. */
  email: { subject: string; html: string; text: string } | null
  /** Null in an essential category. */
  unsubscribeUrl: string | null
}

/** What became of one send. */
export type DeliveryOutcome =
  | { status: 'sent' }
  | {
      /**
       * - `deferred`: this recipient cannot be reached for now. Retried for about three days.
       * - `unavailable`: the provider is down or refuses the sender. The channel waits until it is back.
       * - `failed`: it will never arrive.
       * - `skipped`: there is nowhere to send it.
       */
      status: 'deferred' | 'unavailable' | 'failed' | 'skipped'
      reason: string
      /** With `unavailable`: what every waiting campaign shows, so it must name no recipient. */
      cause?: string
      /** With `unavailable`: if the channel works for others, this one fails and is not deferred. */
      isPermanent?: boolean
      /** With `deferred` or `unavailable`: the seconds that the provider asks to wait, up to a day. */
      retryAfter?: number
      /**
       * With `failed` or `deferred`: what was refused, if the provider does not say whose fault that is.
       * When a like `reason` meets one recipient after another, their deliveries wait.
       */
      unexplained?: 'address' | 'message'
    }

/** One message for one recipient, as a channel is given it. */
export type ChannelDelivery = {
  payload: Payload
  /** The same on every attempt, so that a repeat after a crash can be recognised. */
  id: string
  recipient: Recipient
  content: MessageContent
  /** A campaign's. The system's own messages have none. */
  priority?: Priority
  /** When the message is no longer worth delivering, in ISO 8601. */
  expiresAt?: string
}

/** A way to reach people. A `send` that throws counts as `deferred`. */
export type Channel = {
  /** What campaigns, opt-outs and `rateLimits` call it. Deliveries store it, so it must not change. */
  name: string
  /** While this is false, the channel's deliveries are skipped. Defaults to true. */
  isConfigured?: (payload: Payload) => boolean
  send: (delivery: ChannelDelivery) => Promise<DeliveryOutcome>
}
