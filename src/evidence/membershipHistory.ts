// A grant to a role covers whoever holds it, so who could have read a node also depends on these entries.
import type { Payload } from 'payload'

import { entriesWhere, type SealedEntry } from '../audit/export.ts'
import type { Id } from '../core/types.ts'
import { query, type SQL, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { namesOf } from './names.ts'
import type { Section } from './section.ts'

type Group = 'role' | 'department'
type Change = { from: Id | Id[] | null; to: Id | Id[] | null }

type Details = Partial<
  Record<'roles' | 'admins' | 'status', Change> & {
    user: Id
    role: Id
    department: Id | Change
    admin: { to: boolean }
    email: string
  }
>

type MembershipEvent = { user?: Id | undefined; change: string }

const ABOUT_MEMBERSHIP = sql`(e.action in ('user.delete', 'role.delete', 'department.delete')
  or (e.action in ('user.create', 'user.update') and e.changes ?| array['roles', 'department', 'admin', 'status'])
  or (e.action in ('department.create', 'department.update') and e.changes ? 'admins'))`

const detailsOf = ({ changes }: SealedEntry): Details => changes ?? {}

function movesIn(change: Change | Id | undefined): { id: Id; hasJoined: boolean }[] {
  if (typeof change !== 'object') return []
  const [before = [], after = []] = [change.from, change.to].map((held) => [held ?? []].flat())
  return [
    ...before.filter((id) => !after.includes(id)).map((id) => ({ id, hasJoined: false })),
    ...after.filter((id) => !before.includes(id)).map((id) => ({ id, hasJoined: true })),
  ]
}

/** The names of the roles, or the departments, that the entries ever gave access. */
async function groupsIn(payload: Payload, kind: Group, entries: SQL): Promise<Map<string, string>> {
  const given = await query<{ id: string }>(
    { payload },
    sql`select distinct id from (
          select case when starts_with(e.action, 'permission.') then e.changes ->> ${kind}::text
                      else e.changes -> ${kind}::text ->> 'to' end as id
          from ${tablesOf(payload).auditLogs} e where ${entries}) given where id is not null`,
  )
  const nameOf = await namesOf(
    payload,
    kind,
    given.map(({ id }) => id),
  )
  return new Map(given.map(({ id }) => [id, `the ${kind} ${nameOf(id)}`]))
}

function eventsIn(
  entry: SealedEntry,
  groups: Record<Group, Map<string, string>>,
): MembershipEvent[] {
  const details = detailsOf(entry)
  const { user, admin, status } = details
  if (entry.action === 'user.delete') return [{ user, change: `Was deleted (${details.email})` }]

  if (user === undefined) {
    const kind = details.role === undefined ? 'department' : 'role'
    const id = details[kind]
    const group = typeof id === 'object' ? undefined : groups[kind].get(String(id))
    if (!group) return []
    if (entry.action.endsWith('.delete'))
      return [{ change: `Deleted ${group}, and with it its grants` }]
    return movesIn(details.admins).map(({ id, hasJoined }) => ({
      user: id,
      change: `${hasJoined ? 'Became' : 'Ceased to be'} an admin of ${group}`,
    }))
  }

  const movesAmong = (kind: Group, change: Change | Id | undefined) =>
    movesIn(change).flatMap(({ id, hasJoined }) => {
      const group = groups[kind].get(String(id))
      return group ? `${hasJoined ? 'Joined' : 'Left'} ${group}` : []
    })
  return [
    ...movesAmong('role', details.roles),
    ...movesAmong('department', details.department),
    ...(admin ? [`${admin.to ? 'Became' : 'Ceased to be'} a system admin`] : []),
    ...(status ? [status.to === 'suspended' ? 'Was suspended' : 'Was reinstated'] : []),
  ].map((change) => ({ user, change }))
}

export const membershipSection = (payload: Payload, accessEntries: SQL): Section => ({
  file: 'membership-history.csv',
  title: 'People, roles and departments',
  note: 'Who joined, left or ran the roles and departments that had access, and who was a system admin, suspended or deleted. A deleted account loses its grants and links.',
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
    const groups = {
      role: await groupsIn(payload, 'role', accessEntries),
      department: await groupsIn(payload, 'department', accessEntries),
    }
    for await (const batch of entriesWhere(payload, ABOUT_MEMBERSHIP)) {
      const rows = batch.flatMap((entry) =>
        eventsIn(entry, groups).map((each) => ({ ...entry, ...each })),
      )
      const nameOf = await namesOf(
        payload,
        'user',
        rows.map(({ user }) => user),
      )
      yield rows.map((row) => ({ ...row, name: row.user && nameOf(row.user) }))
    }
  },
})
