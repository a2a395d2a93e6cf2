import type { Payload } from 'payload'

import { ChanceryError } from '../../core/errors.ts'
import type { EndedRetention } from '../../core/events.ts'
import { settingsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { isoTime, NOW, queryBoolean, type Scope, type SQL, sql } from '../../db/sql.ts'
import { sweep } from '../../db/sweep.ts'
import { tablesOf } from '../../db/tables.ts'
import { isBelow, selfAndAncestorIds } from './ancestry.ts'

const anyRetained = (scope: Scope, among: SQL) =>
  queryBoolean(
    scope,
    sql`exists (select from ${tablesOf(scope.payload).nodes} n
                where (n.legal_hold or n.retain_until > ${NOW}) and (${among}))`,
  )

type Placed = { id: Id; parent: Id | null }

/** Is there a period or a hold on the node, or above it? */
export const isUnderRetention = (scope: Scope, node: Placed): Promise<boolean> =>
  anyRetained(
    scope,
    sql`n.id in (select ${node.id} union all ${selfAndAncestorIds(scope, node.parent)})`,
  )

export async function checkNotRetained(scope: Scope, node: Placed) {
  const isRetained =
    (await isUnderRetention(scope, node)) || (await anyRetained(scope, isBelow(scope, node.id)))
  if (!isRetained) return
  throw new ChanceryError(
    'node.retained',
    'A retention period or legal hold covers this item or something in it. ' +
      'It can be trashed once that has ended.',
  )
}

/** Would moving from one parent to the other leave a period or a hold behind? */
export const leavesRetention = (scope: Scope, from: Id | null, to: Id | null): Promise<boolean> =>
  anyRetained(
    scope,
    sql`n.id in (${selfAndAncestorIds(scope, from)} except ${selfAndAncestorIds(scope, to)})`,
  )

export function shortensRetention(from: string | null, to: string | null): boolean {
  if (from === null || Date.parse(from) <= Date.now()) return false
  return to === null || Date.parse(to) < Date.parse(from)
}

/** Tells each owner once that a period has ended. Nothing is destroyed unasked. */
export function announceEndedRetention(payload: Payload): Promise<void> {
  const { nodes } = tablesOf(payload)
  return sweep<EndedRetention>(payload, {
    due: sql`select id from ${nodes} where retain_until <= ${NOW} and retention_announced_at is null and deleted_at is null`,
    change: (ids) => sql`update ${nodes} set retention_announced_at = ${NOW} where id in ${ids}
                         returning id, name, owner_id as owner, ${isoTime(sql`retain_until`)} as "retainUntil"`,
    forEach: (req, node) => settingsOf(payload).onEvent(req, { type: 'retention.ended', node }),
  })
}
