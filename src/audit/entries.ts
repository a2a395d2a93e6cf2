import type { Payload } from 'payload'
import { stringify } from 'safe-stable-stringify'

import { settingsOf } from '../core/settings.ts'
import { sign } from '../core/signatures.ts'
import type { Id } from '../core/types.ts'
import { isoTime, sql } from '../db/sql.ts'

export type AuditEntry = {
  action: string
  actor: Id | null
  actorName: string | null
  node: Id | null
  nodeName: string | null
  changes: unknown
  address: string | null
  createdAt: string
}

/** Selects an `AuditEntry` from a row that the query calls `e`. */
export const ENTRY_COLUMNS = sql`
  e.action, e.actor_id as actor, e.actor_name as "actorName", e.node_id as node,
  e.node_name as "nodeName", e.changes, e.address, ${isoTime(sql`e.created_at`)} as "createdAt"`

export const signForAudit = (payload: Payload, purpose: string, message: string) =>
  sign(settingsOf(payload).auditKey ?? payload.secret, `audit.${purpose}`, message)

/** Made as the entry is written, so that it cannot be altered even before it is sealed. */
export function signatureOf(payload: Payload, entry: AuditEntry): string {
  const { action, actor, actorName, node, nodeName, changes, address, createdAt } = entry
  const ids = [actor, node].map((id) => id && String(id))
  const content = [action, ...ids, actorName, nodeName, changes, address, createdAt]
  return signForAudit(payload, 'entry', stringify(content))
}
