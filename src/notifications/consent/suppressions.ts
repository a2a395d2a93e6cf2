import type { Payload } from 'payload'

import { optionalText } from '../../access/people.ts'
import { query, type Scope, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

/** No more mail goes to this address, until a system admin deletes the row. */
export async function suppress(scope: Scope, address: string, reason: string): Promise<void> {
  await query(
    scope,
    sql`insert into ${tablesOf(scope.payload).suppressions} (address, reason)
        values (lower(${address}), left(${reason.replaceAll('\0', '')}, 500)) on conflict do nothing`,
  )
}

/** By default, of the user that the query calls `u`. */
export const isSuppressed = (
  payload: Payload,
  address: SQL = optionalText(payload, 'email'),
): SQL =>
  sql`exists (select from ${tablesOf(payload).suppressions} s where s.address = lower(${address}))`
