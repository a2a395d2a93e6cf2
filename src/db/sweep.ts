import { createLocalReq, type Payload, type PayloadRequest } from 'payload'

import { query, type SQL, sql } from './sql.ts'
import { inTransaction } from './transactions.ts'

const BATCH_SIZE = 200

type Sweep<Row> = {
  /** Selects the ids of the rows that are due, from one table. */
  due: SQL
  /** Changes those rows so that they are no longer due, and returns them. */
  change: (ids: SQL) => SQL
  /** Runs in the same transaction as the change. */
  forEach: (req: PayloadRequest, row: Row) => Promise<void>
}

/** Works through due rows in batches. Each is handled once, however many processes sweep at a time. */
export async function sweep<Row>(payload: Payload, { due, change, forEach }: Sweep<Row>) {
  const req = await createLocalReq({}, payload)
  // Materialised, so that the limited, locking select runs exactly once.
  const statement = sql`with due as materialized (${due} limit ${BATCH_SIZE} for no key update skip locked)
    ${change(sql`(select id from due)`)}`
  const handleBatch = async () => {
    const rows = await query<Row>(req, statement)
    for (const row of rows) await forEach(req, row)
    return rows.length
  }
  while ((await inTransaction(req, handleBatch)) === BATCH_SIZE);
}
