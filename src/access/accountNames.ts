import type { Payload } from 'payload'

import { hasUuids, toId } from '../core/ids.ts'
import { slugsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { queryOne, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { optionalText } from './people.ts'

/** Members choose their usernames, and must not be able to catch what is meant for another's id. */
export function canOnlyBeId(payload: Payload, name: Id): boolean {
  const { users } = slugsOf(payload)
  if (typeof name === 'number') return true
  return hasUuids(payload, users) && toId(payload, users, name) !== undefined
}

/** What the audit log calls a user of whom host code gave only the id. */
export async function accountNames(payload: Payload, given: Id) {
  const id = toId(payload, slugsOf(payload).users, given)
  if (id === undefined) return undefined
  return queryOne<Record<'email' | 'username', string | null>>(
    { payload },
    sql`select ${optionalText(payload, 'email')} as email, ${optionalText(payload, 'username')} as username
        from ${tablesOf(payload).users} u where u.id = ${id}`,
  )
}
