// Payload's `Where` has no subquery, so the predicate gets in through a hidden column that is always
// null. An access function compares that column with a ticket, and the adapter's `equals` operator
// turns that comparison into the predicate (`payloadPatches/accessGate.ts`). Without that patch it
// matches no row.
import { type Column, getTableColumns } from '@payloadcms/db-postgres/drizzle'
import type { Payload, TextField, Where } from 'payload'

import { sign, signaturesMatch } from '../core/signatures.ts'
import type { Ability } from '../core/vocabulary.ts'
import { type SQL, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import type { Subject } from './member.ts'
import { hasAbility, isPermitted } from './predicate.ts'
import { type Condition, isNotTrashed, operandOf, type QueryBreadth } from './queryBreadth.ts'
import { type NodeRow, nodeRow } from './sources.ts'
import { hasAbilityTopDown } from './topDownPredicate.ts'

export const GATE_FIELD = 'chanceryGate'
export const GATE_COLUMN = 'chancery_gate'

type Ticket = { subject: Subject; ability: Ability }

/** Belongs on `nodes`, and on each collection whose rows are guarded by their `node`. */
export const gateField = (): TextField => ({
  name: GATE_FIELD,
  type: 'text',
  hidden: true,
  access: { create: () => false, read: () => false, update: () => false },
  hooks: {
    beforeChange: [() => null],
    afterRead: [({ siblingData }) => void delete siblingData[GATE_FIELD]],
  },
})

/** The rows on whose node the subject has the ability. */
export function whereAble(payload: Payload, member: Subject, ability: Ability): Where {
  const { id, isAdmin, roles, department, administers, conditions } = member
  const subject = { id, isAdmin, roles, department, administers, conditions }
  const ticket = JSON.stringify({ subject, ability } satisfies Ticket)
  return { [GATE_FIELD]: { equals: `${sign(payload.secret, 'gate', ticket)} ${ticket}` } }
}

function readTicket(payload: Payload, value: unknown): Ticket | undefined {
  const [, signature, ticket] = /^(\w+) (.+)$/s.exec(String(value)) ?? []
  if (!signature || !ticket) return undefined
  const isOurs = signaturesMatch(signature, sign(payload.secret, 'gate', ticket))
  return isOurs ? (JSON.parse(ticket) as Ticket) : undefined
}

function onTheirNode(payload: Payload, node: Column, ticket: Ticket, breadth: QueryBreadth): SQL {
  const question = { ...ticket, node: nodeRow('cy_node') }
  const theNode = sql`from ${tablesOf(payload).nodes} cy_node where cy_node.id = ${node}`
  // As `exists`, the second would tempt Postgres to check every node there is.
  return breadth.of === 'some'
    ? sql`exists (select ${theNode} and ${isPermitted(payload, question)})`
    : sql`((select ${isPermitted(payload, question, hasAbilityTopDown)} ${theNode}) is true)`
}

/** What stands for the comparison of the gate with `value`. Anything but a ticket matches no row. */
export function gatePredicate(
  payload: Payload,
  gate: Column,
  value: unknown,
  breadth: QueryBreadth,
): SQL {
  const ticket = readTicket(payload, value)
  if (!ticket) return sql`false`
  // Columns, not names, since Drizzle renames the table in some of its queries.
  const columns: Record<string, Column> = getTableColumns(gate.table)
  if (columns.node && !columns.inheritPermissions)
    return onTheirNode(payload, columns.node, ticket, breadth)
  const node: NodeRow = {
    id: sql`${columns.id}`,
    parent: sql`${columns.parent}`,
    owner: sql`${columns.owner}`,
    department: sql`${columns.department}`,
    visibility: sql`${columns.visibility}`,
    inheritPermissions: sql`${columns.inheritPermissions}`,
    effectiveVisibility: sql`${columns.effectiveVisibility}`,
    deletedAt: sql`${columns.deletedAt}`,
  }
  if (breadth.of !== 'children')
    return isPermitted(
      payload,
      { ...ticket, node },
      breadth.of === 'many' ? hasAbilityTopDown : hasAbility,
    )
  const child = { ...node, parent: sql`${breadth.parent}` }
  return sql`(${node.parent} = ${child.parent} and ${isPermitted(payload, { ...ticket, node: child })})`
}

/** The member, if the conditions ask for nothing but the live nodes that they can view. */
export function viewerOfAll(payload: Payload, conditions: Condition[]): Subject | undefined {
  const [gate, ...others] = conditions.filter((condition) => !isNotTrashed(condition))
  if (gate?.[0] !== GATE_FIELD || others.length > 0 || conditions.length === 1) return undefined
  const ticket = readTicket(payload, operandOf(gate, 'equals'))
  return ticket?.ability === 'view' && !ticket.subject.isAdmin ? ticket.subject : undefined
}
