import type { Payload } from 'payload'

import type { Id } from '../../core/types.ts'

export type Recipient = { id: Id; name: string; email: string | null }

export type Content = { subject: string; html: string; text: string }

export type Outcome =
  | { status: 'sent' }
  | {
      /**
       * - `deferred`: this recipient cannot be reached for now. Retried for three days.
       * - `unavailable`: the provider is down or refuses the sender. Retried until it is mended.
       * - `failed`: it will never arrive.
       * - `skipped`: it should not be sent.
       */
      status: 'deferred' | 'unavailable' | 'failed' | 'skipped'
      reason: string
    }

export type Channel = {
  name: string
  isConfigured: (payload: Payload) => boolean
  /** `id` is the same on every attempt, so that a repeat after a crash can be recognised. */
  send: (delivery: {
    payload: Payload
    id: string
    recipient: Recipient
    content: Content
  }) => Promise<Outcome>
}
