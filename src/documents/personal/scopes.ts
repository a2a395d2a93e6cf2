import type { Payload } from 'payload'

import type { Member } from '../../access/member.ts'
import { grantedNodes } from '../../access/predicate.ts'
import { type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

export const SCOPES = ['owned', 'shared', 'favourites', 'recent'] as const
export type PersonalScope = (typeof SCOPES)[number]

/** A condition on the node that the query calls `n`. It is no check of rights. */
export function isInScope(payload: Payload, member: Member, scope: PersonalScope): SQL {
  const { favourites, visits } = tablesOf(payload)
  switch (scope) {
    case 'owned':
      return sql`(n.owner_id = ${member.id} and n.personal_for_id is null)`
    case 'shared':
      return sql`(n.id in ${grantedNodes(payload, member)} and n.owner_id is distinct from ${member.id})`
    case 'favourites':
      return sql`n.id in (select node_id from ${favourites} where user_id = ${member.id})`
    case 'recent':
      return sql`n.id in (select node_id from ${visits} where user_id = ${member.id})`
  }
}
