import type { Payload, PayloadRequest } from 'payload'

import type { DocumentEvent } from '../core/events.ts'
import { afterCommit } from '../db/transactions.ts'
import { emailChannel } from '../notifications/channels/email.ts'
import { hasDueDeliveries } from '../notifications/ledger/claims.ts'
import { deliverBatch } from '../notifications/ledger/deliver.ts'
import { postSystemMessage } from '../notifications/systemMessages.ts'
import { queueOf } from './queue.ts'

export async function deliver(payload: Payload, signal: AbortSignal): Promise<void> {
  // While there is a backlog, other workers are asked to join in.
  while (!signal.aborted && (await deliverBatch(payload, [emailChannel]))) {
    await queueOf(payload).enqueue('deliver')
  }
}

export async function enqueueDueDeliveries(payload: Payload): Promise<void> {
  if (await hasDueDeliveries({ payload })) await queueOf(payload).enqueue('deliver')
}

/** Enqueues only after the commit, so that a fault in the queue cannot undo the user's write. */
export async function announce(req: PayloadRequest, event: DocumentEvent): Promise<void> {
  const { payload } = req
  await postSystemMessage(req, event)
  await afterCommit(req, () => {
    queueOf(payload)
      .enqueue('deliver')
      .catch((err: unknown) => payload.logger.warn({ err }, 'Could not enqueue; a sweep will.'))
  })
}
