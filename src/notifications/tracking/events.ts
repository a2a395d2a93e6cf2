// Only the first of each is kept, so counts are unique by recipient.
import type { Id } from '../../core/types.ts'
import { NOW, query, type Scope, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

/** Short enough for an index. */
const MAX_URL_LENGTH = 600

export async function recordOpen(scope: Scope, delivery: Id): Promise<void> {
  await query(
    scope,
    sql`update ${tablesOf(scope.payload).deliveries} set opened_at = ${NOW}
        where id = ${delivery} and opened_at is null`,
  )
}

/** A click also proves an open, where images are blocked. */
export async function recordClick(scope: Scope, delivery: Id, url: string): Promise<void> {
  const { deliveries, clicks } = tablesOf(scope.payload)
  await query(
    scope,
    sql`with first as (
          update ${deliveries} set clicked_at = ${NOW}, opened_at = coalesce(opened_at, ${NOW})
          where id = ${delivery} and clicked_at is null)
        insert into ${clicks} (delivery_id, url)
        select id, left(${url}, ${MAX_URL_LENGTH}) from ${deliveries} where id = ${delivery}
        on conflict do nothing`,
  )
}
