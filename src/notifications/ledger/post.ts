import type { PayloadRequest } from 'payload'

import type { Id } from '../../core/types.ts'
import type { Ability } from '../../core/vocabulary.ts'
import { NOW, query, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { requireTransaction } from '../../db/transactions.ts'

/** Lower goes first. Larger numbers are left for bulk mail, which system messages overtake. */
const SYSTEM_PRIORITY = 0

export type Message = {
  /** Names the occasion. Posting the same key again adds no second delivery for anyone. */
  key: string
  template: string
  variables: Record<string, string | null>
  /** Checked again just before each send, so that the message names nothing hidden. */
  requires?: { ability: Ability; node: Id }
  expiresAt?: string
}

/**
 * Writes down what is owed, in the transaction that caused it.
 * `audience` is a condition on the user that the query calls `u`.
 */
export async function post(
  req: PayloadRequest,
  { message, audience, channels }: { message: Message; audience: SQL; channels: string[] },
): Promise<void> {
  const { messages, deliveries, users } = tablesOf(req.payload)
  const { key, template, variables, requires, expiresAt = null } = message
  await requireTransaction(req)
  await query(
    req,
    sql`insert into ${messages} (key, template, variables, node_id, needs, expires_at)
        values (${key}, ${template}, ${JSON.stringify(variables)},
          ${requires?.node ?? null}, ${requires?.ability ?? null}, ${expiresAt})
        on conflict (key) do nothing`,
  )
  await query(
    req,
    sql`insert into ${deliveries} (message, user_id, channel, priority, due_at)
        select ${key}, u.id, channel, ${SYSTEM_PRIORITY}, date_trunc('milliseconds', ${NOW})
        from ${users} u, unnest(${sql.param(channels)}::text[]) channel where ${audience}
        on conflict (message, user_id, channel) do nothing`,
  )
}
