import type { PayloadRequest } from 'payload'

import { settingsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { runOutsideTransaction } from '../db/sidePool.ts'
import { query, type SQL, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { requireTransaction } from '../db/transactions.ts'
import { type AuditEntry, signatureOf } from './entries.ts'

type Actor = { id: Id; email?: string; username?: string }

export type AuditEvent = {
  /** Dotted, such as `node.download`. */
  action: string
  node?: { id: Id; name: string } | null
  changes?: Record<string, unknown>
  /** Defaults to the signed-in user. */
  actor?: Actor | null
  /** Defaults to the caller's. */
  address?: string | null
}

/** Who began some work that another process may end. */
export type Originator = Pick<AuditEvent, 'actor' | 'address'>

type AboutNode = AuditEvent & { node: object }

const MAX_ADDRESS_LENGTH = 64
const ENTRIES_AT_ONCE = 500
const COLUMNS = sql`action, actor_id, actor_name, node_id, node_name, changes, address, created_at`

/** As much of the signed-in user as an entry holds. */
function actorOf({ payload, user }: PayloadRequest): Actor | null {
  if (user?.collection !== settingsOf(payload).slugs.users) return null
  return { id: user.id, email: user.email, username: user.username }
}

const addressOf = (req: PayloadRequest) =>
  settingsOf(req.payload).clientAddress(req)?.slice(0, MAX_ADDRESS_LENGTH) ?? null

export const originatorOf = (req: PayloadRequest) => ({
  actor: actorOf(req),
  address: addressOf(req),
})

function entryFor(req: PayloadRequest, event: AuditEvent): AuditEntry {
  const { slugs } = settingsOf(req.payload)
  const isOurs = req.user?.collection === slugs.users
  const { action, node, changes, actor = actorOf(req), address = addressOf(req) } = event
  const outsider = req.user && !isOurs ? `${req.user.collection} ${req.user.id}` : null
  return {
    action,
    actor: actor?.id ?? null,
    actorName: actor?.email ?? actor?.username ?? outsider,
    node: node?.id ?? null,
    nodeName: node?.name ?? null,
    // What is signed must be what Postgres gives back.
    changes: changes ? JSON.parse(JSON.stringify(changes)) : null,
    address,
    createdAt: new Date().toISOString(),
  }
}

function insertion(req: PayloadRequest, event: AuditEvent): SQL {
  const { auditLogs, auditSeals } = tablesOf(req.payload)
  const e = entryFor(req, event)
  return sql`
    with entry as (
      insert into ${auditLogs} (${COLUMNS})
      values (${e.action}, ${e.actor}, ${e.actorName}, ${e.node}, ${e.nodeName},
        ${e.changes === null ? null : JSON.stringify(e.changes)}, ${e.address}, ${e.createdAt})
      returning id
    )
    insert into ${auditSeals} (entry_id, signature)
    select id, ${signatureOf(req.payload, e)} from entry`
}

/** Records a change in the transaction that makes it. */
export async function recordChange(req: PayloadRequest, event: AuditEvent): Promise<void> {
  await requireTransaction(req)
  await query(req, insertion(req, event))
}

/** Records a change to each of many nodes, in far fewer statements. No node may come twice. */
export async function recordForEachNode(req: PayloadRequest, events: AboutNode[]) {
  const { auditLogs, auditSeals } = tablesOf(req.payload)
  for (let index = 0; index < events.length; index += ENTRIES_AT_ONCE) {
    const entries = events.slice(index, index + ENTRIES_AT_ONCE).map((each) => entryFor(req, each))
    const rows = entries.map((e) => ({
      action: e.action,
      actor_id: e.actor,
      actor_name: e.actorName,
      node_id: e.node,
      node_name: e.nodeName,
      changes: e.changes,
      address: e.address,
      created_at: e.createdAt,
    }))
    const signatures = entries.map((e) => [e.node, signatureOf(req.payload, e)] as const)
    await query(
      req,
      sql`with entry as (
            insert into ${auditLogs} (${COLUMNS})
            select ${COLUMNS} from json_populate_recordset(null::${auditLogs}, ${JSON.stringify(rows)})
            returning id, node_id
          )
          insert into ${auditSeals} (entry_id, signature)
          select id, ${JSON.stringify(Object.fromEntries(signatures))}::jsonb ->> node_id::text from entry`,
    )
  }
}

/** Records a read or a refusal, which stays true even if the transaction around it rolls back. */
export async function recordAttempt(req: PayloadRequest, event: AuditEvent): Promise<void> {
  const statement = insertion(req, event)
  if (req.transactionID) await runOutsideTransaction(req.payload, statement)
  else await query(req, statement)
}

/** Records a change to one of the host's own collections, which it may write without a transaction. */
export async function recordHostChange(req: PayloadRequest, event: AuditEvent): Promise<void> {
  await query(req, insertion(req, event))
}
