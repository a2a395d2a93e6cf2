import { commitTransaction, initTransaction, killTransaction, type PayloadRequest } from 'payload'

import { withRequestLimits } from '../core/waitLimits.ts'
import { weakMemo } from '../core/weakMemo.ts'
import { query, queryBoolean, type Scope, sessionOf, type SQL, sql } from './sql.ts'

type Listener = () => void | Promise<void>

/** By the adapter's session. `payloadPatches/failedCommits.ts` calls them. */
export const commitListeners = weakMemo('commitListeners', (): Listener[] => [])

/** Runs `work` in the request's transaction, or in a new one if it has none. */
export async function inTransaction<T>(req: PayloadRequest, work: () => Promise<T>): Promise<T> {
  const isOurs = await withRequestLimits(req, () => initTransaction(req))
  try {
    await requireTransaction(req)
    const result = await work()
    await requireTransaction(req)
    if (isOurs) await withRequestLimits(req, () => commitTransaction(req))
    return result
  } catch (error) {
    await withRequestLimits(req, () => killTransaction(req))
    throw error
  }
}

/** Payload rolls back when a nested operation throws, even a caught one, and then carries on. */
export async function requireTransaction(scope: Scope): Promise<void> {
  if (await sessionOf(scope)) return
  throw new Error(
    'Chancery writes only inside a transaction. Transactions are turned off, or a nested ' +
      'operation failed and rolled this one back.',
  )
}

/** Calls `listener` once the transaction has committed, or at once if there is none. The commit waits for it. */
export async function afterCommit(scope: Scope, listener: Listener): Promise<void> {
  const session = await sessionOf(scope)
  if (session) commitListeners(session).push(listener)
  else await listener()
}

const lockKey = (name: string) => sql`hashtextextended(${`chancery:${name}`}, 0)`

/** Takes a named lock until the transaction ends. */
export async function lock(
  scope: Scope,
  name: string,
  mode: 'shared' | 'exclusive' = 'exclusive',
): Promise<void> {
  await requireTransaction(scope)
  const take = mode === 'shared' ? sql`pg_advisory_xact_lock_shared` : sql`pg_advisory_xact_lock`
  await query(scope, sql`select ${take}(${lockKey(name)})`)
}

/** False while someone holds the lock alone. Otherwise it shares the lock until the transaction ends. */
export const isUnlocked = (name: string): SQL =>
  sql`(select pg_try_advisory_xact_lock_shared(${lockKey(name)}))`

/** Takes the lock alone until the transaction ends, unless another transaction has it. */
export async function tryLock(scope: Scope, name: string): Promise<boolean> {
  await requireTransaction(scope)
  return queryBoolean(scope, sql`pg_try_advisory_xact_lock(${lockKey(name)})`)
}
