import { createLocalReq, type Payload, type PayloadRequest } from 'payload'

import { withCleanUpLimits } from '../core/waitLimits.ts'
import { eachInOwnTransaction } from './eachInOwnTransaction.ts'
import { query, type SQL, sql } from './sql.ts'
import { inTransaction } from './transactions.ts'

const BATCH_SIZE = 200

type Sweep<Row> = {
  /** Selects the `id` of each row that is due, from one table. */
  due: SQL
  /** Changes those rows so that they are no longer due, and returns them. */
  change: (ids: SQL) => SQL
  /** Runs in the same transaction as the change. */
  forEach: (req: PayloadRequest, row: Row) => Promise<void>
}

/**
 * Works through due rows in batches. Each is handled once, however many processes sweep at a time.
 * A row that fails stays due and holds up no other, and its error is thrown at the end.
 */
export async function sweep<Row>(payload: Payload, { due, change, forEach }: Sweep<Row>) {
  async function handle(req: PayloadRequest, ids: SQL): Promise<number> {
    // Materialised, so that the limited, locking select runs exactly once.
    const rows = await query<Row>(
      req,
      sql`with due as materialized (${ids} limit ${BATCH_SIZE} for no key update skip locked)
          ${change(sql`(select id from due)`)}`,
    )
    for (const row of rows) await forEach(req, row)
    return rows.length
  }

  const req = await createLocalReq({}, payload)
  try {
    const batch = () => inTransaction(req, () => handle(req, due))
    while ((await withCleanUpLimits(batch)) === BATCH_SIZE);
  } catch (err) {
    payload.logger.warn({ err }, 'A batch of a sweep failed. Its rows are tried one at a time.')
    await eachInOwnTransaction(
      payload,
      await query<{ id: unknown }>({ payload }, due),
      async (own, { id }) => {
        await handle(own, sql`select id from (${due}) candidate where id = ${id}`)
      },
    )
  }
}
