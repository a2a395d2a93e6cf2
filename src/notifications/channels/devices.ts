import type { Payload } from 'payload'

import type { Id } from '../../core/types.ts'
import { NOW, query, type Scope, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

const MAX_DEVICES = 20

export type Device = { token: string; platform: string }

/** A token belongs to whoever registered it last, so a shared device does not show its former user's messages. */
export async function registerDevice(scope: Scope, device: Device & { user: Id }): Promise<void> {
  const { devices } = tablesOf(scope.payload)
  const { user, token, platform } = device
  await query(
    scope,
    sql`insert into ${devices} (token, user_id, platform) values (${token}, ${user}, ${platform})
        on conflict (token) do update
        set user_id = excluded.user_id, platform = excluded.platform, registered_at = ${NOW}`,
  )
  await query(
    scope,
    sql`delete from ${devices} where token in (
          select token from ${devices} where user_id = ${user} order by registered_at desc offset ${MAX_DEVICES})`,
  )
}

export async function dropDevice(scope: Scope, token: string, user: Id): Promise<void> {
  await query(
    scope,
    sql`delete from ${tablesOf(scope.payload).devices} where token = ${token} and user_id = ${user}`,
  )
}

export function devicesOf(scope: Scope, user: Id): Promise<Device[]> {
  const { devices } = tablesOf(scope.payload)
  return query<Device>(scope, sql`select token, platform from ${devices} where user_id = ${user}`)
}

/** Of the user that the query calls `u`. */
export const hasDevice = (payload: Payload): SQL =>
  sql`exists (select from ${tablesOf(payload).devices} device where device.user_id = u.id)`
