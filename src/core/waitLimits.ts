// Says for whom Postgres is being asked. The driver sees no request, so this travels with the call.
import { AsyncLocalStorage } from 'node:async_hooks'

import type { PayloadRequest } from 'payload'

import type { ChanceryError } from './errors.ts'
import { asOutage, outageFor, type WaitLimitError } from './outages.ts'
import { perRequest, weakMemo } from './weakMemo.ts'

/** Work that has none, such as a migration or a host's query, waits for as long as it takes. */
export type WaitLimits = {
  /** The worker waits for locks and statements without end, but not for a silent server. */
  of: 'request' | 'worker'
  mayRunLong?: boolean
  /**
   * The limit that a request has met. All its later statements fail with it at once: it waits only
   * once, and code that swallows the error cannot write on after the rollback.
   */
  failure?: WaitLimitError
  onFailure?: (failure: WaitLimitError) => void
}

/** A timer that a request starts outlives it, and must not keep its limits or its failure. */
type Holder = { limits: WaitLimits | undefined }

const storage = weakMemo('waitLimits', () => new AsyncLocalStorage<Holder>())(process)
const requests = perRequest('waitLimitsOfRequests', (): { limits?: WaitLimits } => ({}))

export const currentWaitLimits = (): WaitLimits | undefined => storage.getStore()?.limits

/** For a callback, which would otherwise run as whoever set it off. */
export const callWithWaitLimits = <T>(limits: WaitLimits | undefined, call: () => T): T =>
  storage.run({ limits }, call)

export async function withWaitLimits<T>(
  limits: WaitLimits,
  work: () => T | Promise<T>,
): Promise<T> {
  const holder: Holder = { limits }
  try {
    return await storage.run(holder, work)
  } catch (error) {
    // Payload drops the cause of some errors, and takes others for a missing user or record.
    throw asOutage(limits.failure) ?? error
  } finally {
    holder.limits = undefined
  }
}

export const withWorkerLimits = <T>(work: () => Promise<T>) =>
  withWaitLimits({ of: 'worker' }, work)

const cameByHttp = (req: Partial<PayloadRequest> | undefined): req is PayloadRequest =>
  Boolean(req?.payloadDataLoader) && (req?.payloadAPI === 'REST' || req?.payloadAPI === 'GraphQL')

/** Runs `work` under the limits of `req`, if that came over HTTP. */
export function withRequestLimits<T>(
  req: Partial<PayloadRequest> | undefined,
  work: () => Promise<T>,
): Promise<T> {
  if (!cameByHttp(req)) return work()
  const current = currentWaitLimits()
  const limits = (requests(req).limits ??= current?.of === 'request' ? current : { of: 'request' })
  return limits === current ? work() : withWaitLimits(limits, work)
}

/** The answer to give if `req` has met a limit. */
export const limitMetBy = (req: PayloadRequest) => asOutage(requests(req).limits?.failure)

/** For the rest of this request, a statement that Postgres is working on may take far longer. */
export function allowLongStatements(): void {
  const limits = currentWaitLimits()
  if (limits) limits.mayRunLong = true
}

/** Lets a request that met a lock or a slow statement clear up after itself, in a new transaction. */
export function withCleanUpLimits<T>(work: () => Promise<T>): Promise<T> {
  const reason = currentWaitLimits()?.failure?.reason
  return reason === 'locked' || reason === 'slow' ? withWaitLimits({ of: 'request' }, work) : work()
}

/**
 * Puts the limits of Chancery's requests on every wait for Postgres in `work`. `onLimit` is called
 * when one is met, even if `work` swallows the error.
 */
export const withDatabaseLimits = <T>(
  work: () => T | Promise<T>,
  onLimit?: (error: ChanceryError) => void,
): Promise<T> =>
  withWaitLimits(
    { of: 'request', onFailure: (failure) => onLimit?.(outageFor(failure.reason)) },
    work,
  )
