import type { Payload } from 'payload'

import { ChanceryError } from '../../core/errors.ts'
import type { EndedPeriod } from '../../core/events.ts'
import { settingsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { holds, isoTime, NOW, type Scope, type SQL, sql } from '../../db/sql.ts'
import { sweep } from '../../db/sweep.ts'
import { tablesOf } from '../../db/tables.ts'
import { isBelow, lineOf } from './ancestry.ts'

const anyRetained = (scope: Scope, among: SQL) =>
  holds(
    scope,
    sql`exists (select from ${tablesOf(scope.payload).nodes} n
                where (n.legal_hold or n.retain_until > ${NOW}) and (${among}))`,
  )

type Placed = { id: Id; parent: Id | null }

/** Is there a period or a hold on the node, or above it? */
export const isCovered = (scope: Scope, node: Placed): Promise<boolean> =>
  anyRetained(scope, sql`n.id in (select ${node.id} union all ${lineOf(scope, node.parent)})`)

export async function checkNotRetained(scope: Scope, node: Placed) {
  const isRetained =
    (await isCovered(scope, node)) || (await anyRetained(scope, isBelow(scope, node.id)))
  if (!isRetained) return
  throw new ChanceryError(
    'node.retained',
    'A retention period or legal hold covers this item or something in it. ' +
      'It can be trashed once that has ended.',
  )
}

/** Would moving from one parent to the other leave a period or a hold behind? */
export const leavesRetention = (scope: Scope, from: Id | null, to: Id | null): Promise<boolean> =>
  anyRetained(scope, sql`n.id in (${lineOf(scope, from)} except ${lineOf(scope, to)})`)

export function shortensPeriod(from: string | null, to: string | null): boolean {
  if (from === null || Date.parse(from) <= Date.now()) return false
  return to === null || Date.parse(to) < Date.parse(from)
}

/** Tells each owner once that a period has ended. Nothing is destroyed unasked. */
export function announceEndedPeriods(payload: Payload): Promise<void> {
  const { nodes } = tablesOf(payload)
  return sweep<EndedPeriod>(payload, {
    due: sql`select id from ${nodes} where retain_until <= ${NOW} and retention_announced_at is null and deleted_at is null`,
    change: (ids) => sql`update ${nodes} set retention_announced_at = ${NOW} where id in ${ids}
                         returning id, name, owner_id as owner, ${isoTime(sql`retain_until`)} as "retainUntil"`,
    forEach: (req, node) => settingsOf(payload).onEvent(req, { type: 'retention.ended', node }),
  })
}
