import type { PayloadRequest } from 'payload'

import { settingsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { runOutsideTransaction } from '../db/pools.ts'
import { query, type SQL, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { requireTransaction } from '../db/transactions.ts'
import { type AuditEntry, signatureOf } from './entries.ts'

type Actor = { id: Id; email?: string; username?: string }

export type Happening = {
  /** Dotted, such as `node.download`. */
  action: string
  node?: { id: Id; name: string } | null
  changes?: Record<string, unknown>
  /** Defaults to the signed-in user. */
  actor?: Actor | null
}

const MAX_ADDRESS_LENGTH = 64

function entryFor(req: PayloadRequest, happening: Happening): AuditEntry {
  const { slugs, clientAddress } = settingsOf(req.payload)
  const isOurs = req.user?.collection === slugs.users
  const { action, node, changes, actor = isOurs ? req.user : null } = happening
  const outsider = req.user && !isOurs ? `${req.user.collection} ${req.user.id}` : null
  return {
    action,
    actor: actor?.id ?? null,
    actorName: actor?.email ?? actor?.username ?? outsider,
    node: node?.id ?? null,
    nodeName: node?.name ?? null,
    // What is signed must be what Postgres gives back.
    changes: changes ? JSON.parse(JSON.stringify(changes)) : null,
    address: clientAddress(req)?.slice(0, MAX_ADDRESS_LENGTH) ?? null,
    createdAt: new Date().toISOString(),
  }
}

function insertion(req: PayloadRequest, happening: Happening): SQL {
  const { auditLogs, auditSeals } = tablesOf(req.payload)
  const e = entryFor(req, happening)
  return sql`
    with entry as (
      insert into ${auditLogs}
        (action, actor_id, actor_name, node_id, node_name, changes, address, created_at)
      values (${e.action}, ${e.actor}, ${e.actorName}, ${e.node}, ${e.nodeName},
        ${e.changes === null ? null : JSON.stringify(e.changes)}, ${e.address}, ${e.createdAt})
      returning id
    )
    insert into ${auditSeals} (entry_id, signature)
    select id, ${signatureOf(req.payload, e)} from entry`
}

/** Records a change in the transaction that makes it. */
export async function recordChange(req: PayloadRequest, happening: Happening): Promise<void> {
  await requireTransaction(req)
  await query(req, insertion(req, happening))
}

/** Records a read or a refusal, which stays true even if the transaction around it rolls back. */
export async function recordAttempt(req: PayloadRequest, happening: Happening): Promise<void> {
  const statement = insertion(req, happening)
  if (req.transactionID) await runOutsideTransaction(req.payload, statement)
  else await query(req, statement)
}

/** Records a change to one of the host's own collections, which it may write without a transaction. */
export async function recordHostChange(req: PayloadRequest, happening: Happening): Promise<void> {
  await query(req, insertion(req, happening))
}
