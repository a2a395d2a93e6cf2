// Says for whom Postgres is being asked. The driver sees no request, so this travels with the call.
import { AsyncLocalStorage } from 'node:async_hooks'

import type { PayloadRequest } from 'payload'

import { attachment, perRequest } from './attachments.ts'
import type { ChanceryError } from './errors.ts'
import { asOutage, type GivenUp, outageFor } from './outages.ts'

/** Work that has none, such as a migration or a host's query, waits for as long as it takes. */
export type Patience = {
  /** The worker waits for locks and statements without end, but not for a silent server. */
  of: 'request' | 'worker'
  mayRunLong?: boolean
  /**
   * The limit that a request has met. All its later statements fail with it at once: it waits only
   * once, and code that swallows the error cannot write on after the rollback.
   */
  failure?: GivenUp
  onFailure?: (failure: GivenUp) => void
}

/** A timer that a request starts outlives it, and must not keep its limits or its failure. */
type Stay = { patience: Patience | undefined }

const stays = attachment('patience', () => new AsyncLocalStorage<Stay>())(process)
const requests = perRequest('patienceOfRequests', (): { patience?: Patience } => ({}))

export const currentPatience = (): Patience | undefined => stays.getStore()?.patience

/** For a callback, which would otherwise run as whoever set it off. */
export const callWith = <T>(patience: Patience | undefined, call: () => T): T =>
  stays.run({ patience }, call)

export async function withPatience<T>(patience: Patience, work: () => T | Promise<T>): Promise<T> {
  const stay: Stay = { patience }
  try {
    return await stays.run(stay, work)
  } catch (error) {
    // Payload drops the cause of some errors, and takes others for a missing user or record.
    throw asOutage(patience.failure) ?? error
  } finally {
    stay.patience = undefined
  }
}

export const asWorker = <T>(work: () => Promise<T>) => withPatience({ of: 'worker' }, work)

const cameByHttp = (req: Partial<PayloadRequest> | undefined): req is PayloadRequest =>
  Boolean(req?.payloadDataLoader) && (req?.payloadAPI === 'REST' || req?.payloadAPI === 'GraphQL')

/** Runs `work` under the limits of `req`, if that came over HTTP. */
export function forRequest<T>(
  req: Partial<PayloadRequest> | undefined,
  work: () => Promise<T>,
): Promise<T> {
  if (!cameByHttp(req)) return work()
  const current = currentPatience()
  const patience = (requests(req).patience ??=
    current?.of === 'request' ? current : { of: 'request' })
  return patience === current ? work() : withPatience(patience, work)
}

/** The answer to give if `req` has met a limit. */
export const limitMetBy = (req: PayloadRequest) => asOutage(requests(req).patience?.failure)

/** For the rest of this request, a statement that Postgres is working on may take far longer. */
export function allowLongStatements(): void {
  const patience = currentPatience()
  if (patience) patience.mayRunLong = true
}

/** Lets a request that met a lock or a slow statement clear up after itself, in a new transaction. */
export function tidyUp<T>(work: () => Promise<T>): Promise<T> {
  const reason = currentPatience()?.failure?.reason
  return reason === 'locked' || reason === 'slow' ? withPatience({ of: 'request' }, work) : work()
}

/**
 * Puts the limits of Chancery's requests on every wait for Postgres in `work`. `onLimit` is called
 * when one is met, even if `work` swallows the error.
 */
export const withDatabaseLimits = <T>(
  work: () => T | Promise<T>,
  onLimit?: (error: ChanceryError) => void,
): Promise<T> =>
  withPatience(
    { of: 'request', onFailure: (failure) => onLimit?.(outageFor(failure.reason)) },
    work,
  )
