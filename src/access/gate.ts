// Payload's `Where` has no subquery, so the predicate gets in through a hidden column that is always
// null. An access function compares that column with a ticket, and the adapter's `equals` operator
// turns that comparison into the predicate. Without the wrapped operator it matches no row.
import type { PostgresAdapter } from '@payloadcms/db-postgres'
import { Column, getTableColumns, is } from '@payloadcms/db-postgres/drizzle'
import { PgDialect } from '@payloadcms/db-postgres/drizzle/pg-core'
import type { CountArgs, Payload, TextField, Where } from 'payload'

import { slugsOf } from '../core/settings.ts'
import { sign, signaturesMatch } from '../core/signatures.ts'
import type { Ability } from '../core/vocabulary.ts'
import { idsMatching } from '../db/idsMatching.ts'
import { type SQL, sql, theRow } from '../db/sql.ts'
import { OWN_TABLES, tableNamed, tableNameOf, tablesOf } from '../db/tables.ts'
import {
  type Breadth,
  breadthOf,
  type Condition,
  conditionsIn,
  isNotTrashed,
  operandOf,
} from './breadth.ts'
import type { Subject } from './member.ts'
import { hasAbility, isPermitted } from './predicate.ts'
import { countViewable, isInReach } from './reach.ts'
import { type NodeRow, nodeRow } from './sources.ts'

export const GATE_FIELD = 'chanceryGate'
const GATE_COLUMN = 'chancery_gate'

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

function onTheirNode(payload: Payload, node: Column, ticket: Ticket, breadth: Breadth): SQL {
  const question = { ...ticket, node: nodeRow('cy_node') }
  const theNode = sql`from ${tablesOf(payload).nodes} cy_node where cy_node.id = ${node}`
  // As `exists`, the second would tempt Postgres to judge every node there is.
  return breadth.of === 'some'
    ? sql`exists (select ${theNode} and ${isPermitted(payload, question)})`
    : sql`((select ${isPermitted(payload, question, isInReach)} ${theNode}) is true)`
}

function predicateFor(payload: Payload, gate: Column, ticket: Ticket, breadth: Breadth): SQL {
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
    return isPermitted(payload, { ...ticket, node }, breadth.of === 'many' ? isInReach : hasAbility)
  const child = { ...node, parent: sql`${breadth.parent}` }
  return sql`(${node.parent} = ${child.parent} and ${isPermitted(payload, { ...ticket, node: child })})`
}

/** The member, if the conditions ask for nothing but the live nodes that they can view. */
function viewerOfAll(payload: Payload, conditions: Condition[]): Subject | undefined {
  const [gate, ...others] = conditions.filter((condition) => !isNotTrashed(condition))
  if (gate?.[0] !== GATE_FIELD || others.length > 0 || conditions.length === 1) return undefined
  const ticket = readTicket(payload, operandOf(gate, 'equals'))
  return ticket?.ability === 'view' && !ticket.subject.isAdmin ? ticket.subject : undefined
}

export function installGate(adapter: PostgresAdapter): void {
  const { payload, find, findOne, findDistinct, count } = adapter
  // A copy, because every adapter in the process shares the original.
  const withGate = ({ operators }: PostgresAdapter, breadthIn: (gate: Column) => Breadth) => ({
    ...operators,
    equals: ((column, value) => {
      if (!is(column, Column) || column.name !== GATE_COLUMN) return operators.equals(column, value)
      const ticket = readTicket(payload, value)
      return ticket ? predicateFor(payload, column, ticket, breadthIn(column)) : sql`false`
    }) satisfies typeof operators.equals,
  })

  /** A stand-in for the adapter that reads the plugin's collections from no replica, which may lag behind a revocation. */
  function upToDate(collection: string): PostgresAdapter {
    const standIn = Object.create(adapter) as PostgresAdapter
    if (adapter.primaryDrizzle && Object.values(slugsOf(payload)).includes(collection))
      standIn.drizzle = adapter.primaryDrizzle
    return standIn
  }

  /** The same, and it writes the predicate as suits this one query. */
  function suitedTo({ collection, where, req }: Pick<CountArgs, 'collection' | 'where' | 'req'>) {
    const conditions = conditionsIn(where)
    const suited = upToDate(collection)
    suited.operators = withGate(adapter, ({ table }) => {
      const breadth = breadthOf(payload, conditions)
      const isJoined = table !== tableNamed(payload, tableNameOf(payload, collection))
      return isJoined && breadth.of === 'children' ? { of: 'some' } : breadth
    })
    const viewer = collection === slugsOf(payload).nodes && viewerOfAll(payload, conditions)
    if (viewer) {
      const scope = { payload, transactionID: req?.transactionID }
      suited.countDistinct = async () =>
        (await theRow<{ count: number }>(scope, countViewable(payload, viewer))).count
    }
    return suited
  }

  adapter.operators = withGate(adapter, () => ({ of: 'some' }))
  adapter.findOne = (args) => findOne.bind(upToDate(args.collection))(args)
  adapter.findDistinct = (args) => findDistinct.call(upToDate(args.collection), args)
  adapter.find = (args) => find.bind(suitedTo(args))(args)
  adapter.count = (args) => count.call(suitedTo(args), args)
}

/** Stops start-up if this version of Payload no longer sends the comparison through the gate. */
export function checkGate(payload: Payload): void {
  const nobody = {
    id: 0,
    isAdmin: false,
    roles: [],
    department: null,
    administers: [],
    conditions: [],
  }
  const probe = idsMatching(payload, slugsOf(payload).nodes, whereAble(payload, nobody, 'view'))
  if (new PgDialect().sqlToQuery(probe).sql.includes(OWN_TABLES.ancestry)) return
  throw new Error(
    'Chancery cannot add its access check to queries with this version of Payload. ' +
      'Install a version within the peer range of payload-plugin-chancery.',
  )
}
