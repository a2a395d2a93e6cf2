// A restore takes several transactions. This table exists from before the first until after the last.
import type pg from 'pg'

import { tablesIn } from './connection.ts'

export const UNFINISHED = 'chancery_unfinished_restore'

export async function refuseUnfinishedRestore(client: pg.Client): Promise<void> {
  if ((await tablesIn(client)).some(({ name }) => name === UNFINISHED))
    throw new Error('A restore into this database was interrupted. Run the restore again.')
}
