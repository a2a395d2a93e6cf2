import type { Payload } from 'payload'

import type { GrantSummary } from '../../core/events.ts'
import { settingsOf } from '../../core/settings.ts'
import { isoTime, NOW, sql } from '../../db/sql.ts'
import { sweep } from '../../db/sweep.ts'
import { tablesOf } from '../../db/tables.ts'

const NOTICE = sql`interval '3 days'`

/** Tells each person once that a grant to them is about to end. A new end gets a new reminder. */
export function remindHolders(payload: Payload): Promise<void> {
  const { grants, nodes } = tablesOf(payload)
  return sweep<GrantSummary>(payload, {
    due: sql`select id from ${grants}
             where reminded_at is null and user_id is not null
               and expires_at between ${NOW} and ${NOW} + ${NOTICE}
               and (starts_at is null or starts_at <= ${NOW})`,
    change: (ids) => sql`
      update ${grants} g set reminded_at = ${NOW} from ${nodes} n
      where g.id in ${ids} and n.id = g.node_id
      returning g.id, g.user_id as user, n.id as node, n.name as "nodeName", g.level,
        ${isoTime(sql`g.expires_at`)} as "expiresAt"`,
    forEach: (req, grant) => settingsOf(payload).onEvent(req, { type: 'grant.ending', grant }),
  })
}
