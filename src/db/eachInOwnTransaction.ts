import { createLocalReq, type Payload, type PayloadRequest } from 'payload'

import { inTransaction } from './transactions.ts'

/** Handles each in a transaction of its own. A failure is thrown at the end, so that it holds up no other. */
export async function eachInOwnTransaction<T>(
  payload: Payload,
  items: Iterable<T> | AsyncIterable<T>,
  handle: (req: PayloadRequest, item: T) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  const req = await createLocalReq({}, payload)
  const failures: unknown[] = []
  for await (const item of items) {
    if (signal?.aborted) break
    await inTransaction(req, () => handle(req, item)).catch((error) => failures.push(error))
  }
  if (failures.length > 0) throw failures[0]
}
