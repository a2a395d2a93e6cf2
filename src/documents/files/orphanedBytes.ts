// Bytes that no row names are listed in a table: before they are stored, and when their row is purged.
// The sweep removes only what is listed, so it can never take a file that an older backup lacks.
import { createLocalReq, type Payload } from 'payload'

import { runOutsideTransaction } from '../../db/sidePool.ts'
import { NOW, query, type Scope, type SQL, sql } from '../../db/sql.ts'
import { sweep } from '../../db/sweep.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction, isUnlocked, lock } from '../../db/transactions.ts'
import { newStorageName, putBytes, removeBytes, storeFault } from './storage.ts'

const HOLD = 'spare-bytes'
const RETRY_AFTER = sql`interval '10 minutes'`
const TIME_TO_CLAIM = sql`interval '1 day'`

/** Stores received bytes, and gives their name. They are swept away unless a row claims them. */
export async function storeBytes(
  payload: Payload,
  received: { path: string; size: number },
): Promise<string> {
  const name = newStorageName()
  const { orphanedBytes } = tablesOf(payload)
  await runOutsideTransaction(
    payload,
    sql`insert into ${orphanedBytes} (name, remove_at) values (${name}, ${NOW} + ${TIME_TO_CLAIM})`,
  )
  await putBytes(payload, name, received).catch(
    storeFault(payload, 'The file could not be stored, and nothing was changed.'),
  )
  return name
}

/** Call in the transaction that writes their row. */
export async function markBytesInUse(scope: Scope, name: string): Promise<void> {
  const claimed = await query(
    scope,
    sql`delete from ${tablesOf(scope.payload).orphanedBytes} where name = ${name} returning name`,
  )
  if (claimed.length === 0)
    throw new Error('The stored bytes were swept away before their row was written.')
}

/** Call in the transaction that deletes their rows. `names` selects one column. */
export async function markBytesOrphaned(scope: Scope, names: SQL): Promise<void> {
  await query(
    scope,
    sql`insert into ${tablesOf(scope.payload).orphanedBytes} (name, remove_at) select *, ${NOW} from (${names}) names`,
  )
}

/** `due` is a condition on the list. A name that fails is listed again, and holds up no other. */
function removeListed(payload: Payload, due: SQL): Promise<void> {
  const { orphanedBytes } = tablesOf(payload)
  return sweep<{ name: string }>(payload, {
    due: sql`select name as id from ${orphanedBytes} where ${due}`,
    change: (names) => sql`delete from ${orphanedBytes} where name in ${names} returning name`,
    forEach: (req, { name }) =>
      removeBytes(payload, name).catch(async (err: unknown) => {
        payload.logger.warn(
          { err },
          `Could not remove the spare bytes ${name}. It will be tried again.`,
        )
        await query(
          req,
          sql`insert into ${orphanedBytes} (name, remove_at) values (${name}, ${NOW} + ${RETRY_AFTER})`,
        )
      }),
  })
}

export const removeOrphanedBytes = (payload: Payload) =>
  removeListed(payload, sql`remove_at <= ${NOW} and ${isUnlocked(HOLD)}`)

/** Waits for the sweeps in flight. Until `work` ends, later ones remove nothing. */
export async function pauseOrphanRemoval<T>(payload: Payload, work: () => Promise<T>): Promise<T> {
  const req = await createLocalReq({}, payload)
  return inTransaction(req, async () => {
    await query(req, sql`set local idle_in_transaction_session_timeout = 0`)
    await lock(req, HOLD)
    return work()
  })
}

/** After a failed write. If its commit went through after all, the names are claimed and stay. */
export const removeUnsavedBytes = (payload: Payload, names: string[]): Promise<void> =>
  removeListed(payload, sql`name = any(${sql.param(names)})`).catch((err: unknown) =>
    payload.logger.warn({ err }, 'Could not remove the bytes of a failed upload; a sweep will.'),
  )
