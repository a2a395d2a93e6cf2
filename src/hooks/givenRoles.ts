import type { CollectionAfterChangeHook } from 'payload'

import { roleHolders } from '../access/people.ts'
import type { Id } from '../core/types.ts'
import { query, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'

/** A role from a sign-in group that someone takes away and gives again is then one given by hand. */
export const forgetRemovedRoles: CollectionAfterChangeHook<{ id: Id }> = async (hook) => {
  const { doc, operation, req } = hook
  if (operation !== 'update') return
  const held = sql`select role_id::text from ${roleHolders(req.payload)} held where held.user_id = ${doc.id}`
  await query(
    req,
    sql`update ${tablesOf(req.payload).identities}
        set given_roles = array(select unnest(given_roles) intersect ${held})
        where user_id = ${doc.id} and not given_roles <@ array(${held})`,
  )
}
