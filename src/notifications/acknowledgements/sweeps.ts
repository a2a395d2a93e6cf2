import { setTimeout as sleep } from 'node:timers/promises'

import type { Payload } from 'payload'

import type { Id } from '../../core/types.ts'
import { eachInOwnTransaction } from '../../db/eachInOwnTransaction.ts'
import { NOW, query, queryExactlyOne, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { tryLock } from '../../db/transactions.ts'
import { requiredVersion } from './outstanding.ts'
import { IS_NEWLY_OVERDUE, NEEDS_DUE_REMINDER, processRequest } from './processRequest.ts'

/** Rechecking rests this many times as long as it works. */
const REST_FACTOR = 9

/** Workers share the requests `r` for which `isDue` holds, a node at a time. */
async function processDueRequests(
  payload: Payload,
  isDue: SQL,
  signal?: AbortSignal,
  restFactor = 0,
) {
  const { nodes, acknowledgementRequests } = tablesOf(payload)
  const due = sql`from ${acknowledgementRequests} r where r.closed_at is null and ${isDue}
    and exists (select from ${nodes} n where n.id = r.node_id and n.deleted_at is null)`
  async function* paced() {
    for (const node of await query<{ id: Id }>(
      { payload },
      sql`select distinct r.node_id as id ${due}`,
    )) {
      if (signal?.aborted) return
      const start = performance.now()
      yield node.id
      if (signal)
        await sleep((performance.now() - start) * restFactor, undefined, { signal }).catch(
          () => undefined,
        )
    }
  }
  await eachInOwnTransaction(payload, paced(), async (req, node) => {
    if (!(await tryLock(req, `reading.rounds:${node}`))) return
    const requests = await query<{ id: number }>(
      req,
      sql`select r.id ${due} and r.node_id = ${node} order by r.due_at, r.id for no key update`,
    )
    for (const { id } of requests) await processRequest(req, id)
  })
}

/** What cannot wait: a new request or version, a reminder, a due date. */
export function askWaitingReaders(payload: Payload, signal?: AbortSignal): Promise<void> {
  const isUrgent = sql`(r.checked_at is null or r.is_reminder_wanted or ${NEEDS_DUE_REMINDER} or ${IS_NEWLY_OVERDUE}
    or r.version <> ${requiredVersion(payload, sql`r.node_id`)})`
  return processDueRequests(payload, isUrgent, signal)
}

/** Finds new readers, and requests that are complete. */
export async function recheckReaders(payload: Payload, signal?: AbortSignal): Promise<void> {
  const { now } = await queryExactlyOne<{ now: string }>(
    { payload },
    sql`select ${NOW}::text as now`,
  )
  await processDueRequests(payload, sql`r.checked_at < ${now}`, signal, REST_FACTOR)
}
