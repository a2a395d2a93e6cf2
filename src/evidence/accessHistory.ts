// How access to a node came to be what it is, from the audit entries of the node and of what it lay in.
import type { Payload, PayloadRequest } from 'payload'

import { auditableAmong } from '../access/auditRules.ts'
import type { NodeAccess } from '../access/nodeAccess.ts'
import { cutsInheritanceSql, nodeRow } from '../access/sources.ts'
import { entriesWhere } from '../audit/export.ts'
import type { Id } from '../core/types.ts'
import { isAnyOf, query, type SQL, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { describeChanges } from './describeChanges.ts'
import type { Section } from './section.ts'

const TOUCHES_ACCESS = sql`(starts_with(e.action, 'permission.')
  or e.action in ('link.create', 'link.revoke', 'node.trash', 'node.restore')
  or (starts_with(e.action, 'node.') and e.changes ?| array['parent', 'owner', 'department', 'visibility', 'inheritPermissions']))`

const GAP =
  ' It is incomplete: whoever made this export may not read the history of some of those. Someone with the capability readAudit can export all of it.'

/** The node, and everything that it or one of those has ever lain in. */
async function placesEver(payload: Payload, node: Id): Promise<Id[]> {
  const { auditLogs, nodes } = tablesOf(payload)
  const places = await query<{ id: Id }>(
    { payload },
    sql`with recursive line (id) as (
          select id from ${nodes} where id = ${node}
          union
          select above.id from line, lateral (
            select parent_id from ${nodes} where id = line.id
            union all
            select (jsonb_populate_record(null::${nodes}, jsonb_build_object('id', side.value))).id
            from ${auditLogs} e, jsonb_each(e.changes -> 'parent') side
            where e.node_id = line.id and jsonb_typeof(e.changes -> 'parent') = 'object') above(id)
          where above.id is not null)
        select id from line`,
  )
  return places.map(({ id }) => id)
}

async function placesInheritedFrom(payload: Payload, node: Id): Promise<Set<Id>> {
  const { ancestry, nodes } = tablesOf(payload)
  const above = await query<{ id: Id }>(
    { payload },
    sql`select a.ancestor_id as id from ${nodes} n join ${ancestry} a on a.node_id = n.parent_id
        where n.id = ${node} and a.inherits and not ${cutsInheritanceSql(nodeRow('n'))}`,
  )
  return new Set([node, ...above.map(({ id }) => id)])
}

/** Also gives the condition that selects its entries. */
export async function accessHistorySection(
  req: PayloadRequest,
  node: NodeAccess,
): Promise<Section & { entries: SQL }> {
  const { payload } = req
  const places = await placesEver(payload, node.id)
  const readable = await auditableAmong(req, places)
  const inherited = await placesInheritedFrom(payload, node.id)
  const named = await query<{ id: Id; name: string }>(
    req,
    sql`select id, name from ${tablesOf(payload).nodes} where ${isAnyOf(sql`id`, readable)}`,
  )
  const placeNames = new Map(named.map(({ id, name }) => [id, name]))
  const entries = sql`${isAnyOf(sql`e.node_id`, readable)} and ${TOUCHES_ACCESS}`
  return {
    entries,
    file: 'access-history.csv',
    title: 'Grants and revocations',
    note:
      'What changed access to the item, and to everything that it lies in or once lay in.' +
      (readable.length < places.length ? GAP : ''),
    columns: {
      createdAt: 'When',
      actorName: 'By',
      nodeName: 'On',
      change: 'What',
      inheritsToday: 'Access there reaches the item today',
      action: null,
      sequence: null,
      hash: null,
    },
    async *rows() {
      for await (const batch of entriesWhere(payload, entries)) {
        const inWords = await describeChanges(payload, batch, placeNames)
        yield batch.map((entry) => ({
          ...entry,
          change: inWords(entry),
          inheritsToday: entry.node && inherited.has(entry.node) ? 'yes' : 'no',
        }))
      }
    },
  }
}
