import type { Payload } from 'payload'

import { displayName } from '../access/people.ts'
import type { Id } from '../core/types.ts'
import { isAnyOf, query, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'

const COLLECTIONS = { user: 'users', role: 'roles', department: 'departments' } as const

type MaybeId = Id | null | undefined

/** Audit entries hold ids. This gives today's name for each, or the id of what has been deleted. */
export async function namesOf(payload: Payload, kind: keyof typeof COLLECTIONS, ids: MaybeId[]) {
  const found = await query<{ id: string; name: string }>(
    { payload },
    sql`select u.id::text, ${kind === 'user' ? displayName(payload) : sql`u.name`} as name
        from ${tablesOf(payload)[COLLECTIONS[kind]]} u where ${isAnyOf(sql`u.id`, ids.filter(Boolean))}`,
  )
  const names = new Map(found.map(({ id, name }) => [id, name]))
  return (id: MaybeId): string => names.get(String(id)) ?? `no. ${id} (deleted)`
}
