// Holders hear of a grant when it starts. Until then the start can move, so nothing is posted ahead.
import type { Payload, PayloadRequest } from 'payload'

import type { GrantSummary } from '../../core/events.ts'
import { settingsOf } from '../../core/settings.ts'
import { isoTime, NOW, query, sql } from '../../db/sql.ts'
import { sweep } from '../../db/sweep.ts'
import { tablesOf } from '../../db/tables.ts'

const announce = (req: PayloadRequest, grant: GrantSummary) =>
  settingsOf(req.payload).onEvent(req, { type: 'grant.made', grant })

/** Announces a new grant that has started, and leaves any that has yet to start to the sweep. */
export async function announceGrant(
  req: PayloadRequest,
  grant: GrantSummary,
  { isNew }: { isNew: boolean },
): Promise<void> {
  const { grants } = tablesOf(req.payload)
  if (grant.startsAt && Date.parse(grant.startsAt) > Date.now())
    await query(req, sql`update ${grants} set awaits_start = true where id = ${grant.id}`)
  else if (isNew) await announce(req, grant)
}

export function announceStartedGrants(payload: Payload): Promise<void> {
  const { grants, nodes } = tablesOf(payload)
  return sweep<GrantSummary>(payload, {
    due: sql`select id from ${grants} where awaits_start and (starts_at is null or starts_at <= ${NOW})`,
    change: (ids) => sql`
      update ${grants} g set awaits_start = null from ${nodes} n
      where g.id in ${ids} and n.id = g.node_id
      returning g.id, g.user_id as user, g.role_id as role, g.department_id as department,
        n.id as node, n.name as "nodeName", g.level, g.granted_by_id as "grantedBy",
        ${isoTime(sql`g.starts_at`)} as "startsAt", ${isoTime(sql`g.expires_at`)} as "expiresAt"`,
    forEach: announce,
  })
}
