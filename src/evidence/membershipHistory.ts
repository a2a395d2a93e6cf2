// A grant to a role admits whoever holds it, so who could have read a node also depends on these entries.
import type { Payload } from 'payload'

import { entriesWhere, type SealedEntry } from '../audit/export.ts'
import type { Id } from '../core/types.ts'
import { query, type SQL, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { namesOf } from './names.ts'
import type { Section } from './section.ts'

type Change = { from: Id | Id[] | null; to: Id | Id[] | null }
type Details = { user?: Id; roles?: Change; department?: Change; admin?: { to: boolean } }

const ABOUT_MEMBERSHIP = sql`e.action in ('user.create', 'user.update') and e.changes ?| array['roles', 'department', 'admin']`

const detailsOf = ({ changes }: SealedEntry): Details => changes ?? {}

/** Words the joinings and leavings of the roles, or the departments, that the entries ever granted to. */
async function movesAmongGranted(payload: Payload, kind: 'role' | 'department', entries: SQL) {
  const granted = await query<{ id: Id }>(
    { payload },
    sql`select distinct e.changes -> ${kind}::text as id from ${tablesOf(payload).auditLogs} e
        where ${entries} and e.action = 'permission.grant' and e.changes ? ${kind}::text`,
  )
  const ids = granted.map(({ id }) => id)
  const nameOf = await namesOf(payload, kind, ids)
  return (change: Change | undefined): string[] =>
    ids.flatMap((id) => {
      const [was, is] = [change?.from, change?.to].map((held) => [held].flat().includes(id))
      return was === is ? [] : `${is ? 'Joined' : 'Left'} the ${kind} ${nameOf(id)}`
    })
}

export const membershipSection = (payload: Payload, accessEntries: SQL): Section => ({
  file: 'membership-history.csv',
  title: 'Roles, departments and system admins',
  note: 'Who joined and left the roles and departments that were given access, and who was a system admin.',
  columns: {
    createdAt: 'When',
    actorName: 'By',
    user: null,
    name: 'Person',
    change: 'What',
    sequence: null,
    hash: null,
  },
  async *rows() {
    const roleMoves = await movesAmongGranted(payload, 'role', accessEntries)
    const departmentMoves = await movesAmongGranted(payload, 'department', accessEntries)
    for await (const batch of entriesWhere(payload, ABOUT_MEMBERSHIP)) {
      const nameOf = await namesOf(
        payload,
        'user',
        batch.map((entry) => detailsOf(entry).user),
      )
      yield batch.flatMap((entry) => {
        const { user, roles, department, admin } = detailsOf(entry)
        const asAdmin = admin
          ? [admin.to ? 'Became a system admin' : 'Ceased to be a system admin']
          : []
        const changes = [...roleMoves(roles), ...departmentMoves(department), ...asAdmin]
        return changes.map((change) => ({ ...entry, user, name: nameOf(user), change }))
      })
    }
  },
})
