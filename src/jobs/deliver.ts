import { once } from 'node:events'

import type { Payload, PayloadRequest } from 'payload'

import { weakMemo } from '../core/weakMemo.ts'
import { afterCommit } from '../db/transactions.ts'
import { channelsWithWork } from '../notifications/ledger/claims.ts'
import { drain } from '../notifications/ledger/drain.ts'
import { queueOf } from './queue.ts'

type Sender = { signal?: AbortSignal; drains: Map<string, Promise<void>> }

const senderOf = weakMemo('sender', (): Sender => ({ drains: new Map() }))

/** Lets this process send until the signal, and then waits for what is in flight. */
export async function deliverUntil(payload: Payload, signal: AbortSignal): Promise<void> {
  const sender = senderOf(payload)
  sender.signal = signal
  await once(signal, 'abort')
  await Promise.all(sender.drains.values())
}

/** Starts on each channel with work, apart, so that a slow one holds up no other. */
export async function resumeDeliveries(payload: Payload): Promise<void> {
  const channels = await channelsWithWork({ payload })
  const { signal, drains } = senderOf(payload)
  if (!signal || signal.aborted)
    return channels.length > 0 ? queueOf(payload).enqueue('deliver') : undefined
  for (const channel of channels.filter((name) => !drains.has(name))) {
    const draining = drain(payload, channel, signal)
      .catch((err: unknown) => payload.logger.error({ err }, `Sending by ${channel} stopped.`))
      .finally(() => drains.delete(channel))
    drains.set(channel, draining)
  }
}

/** Only after the commit, so that a fault in the queue cannot undo the user's write. */
export function enqueueAfterCommit(req: PayloadRequest): Promise<void> {
  const { payload } = req
  return afterCommit(req, () => {
    queueOf(payload)
      .enqueue('deliver')
      .catch((err: unknown) => payload.logger.warn({ err }, 'Could not enqueue; a sweep will.'))
  })
}
