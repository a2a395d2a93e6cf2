import type { Payload, PayloadRequest } from 'payload'

import { displayName, optionalText } from '../../access/people.ts'
import { requireMember } from '../../access/refusals.ts'
import { recordChange } from '../../audit/record.ts'
import type { Acknowledgement } from '../../core/acknowledgements.ts'
import { ChanceryError } from '../../core/errors.ts'
import type { Id } from '../../core/types.ts'
import {
  isAnyOf,
  isoTime,
  NOW,
  queryBoolean,
  queryExactlyOne,
  queryOne,
  type SQL,
  sql,
} from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction } from '../../db/transactions.ts'
import { requireAcknowledgeable } from './requireAcknowledgeable.ts'

const WAYS_TO_OPEN = ['node.view', 'node.preview', 'node.download', 'node.print']

/** Selects an `Acknowledgement` from a row that the query calls `a`. */
export const ACKNOWLEDGEMENT_COLUMNS = sql`a.node_id as node, a.user_id as "user", a.name, a.email, a.department,
  a.version, a.checksum, ${isoTime(sql`a.acknowledged_at`)} as "acknowledgedAt"`

/** The name of the department of the user `u`. */
export const departmentName = (payload: Payload): SQL =>
  sql`(select name from ${tablesOf(payload).departments} where id = u.chancery_department_id)`

/** The SHA-256 of the version `v`: of its file, or of a note's Markdown in UTF-8. */
export const versionChecksum = (payload: Payload): SQL =>
  sql`coalesce((select checksum from ${tablesOf(payload).files} where node_id = v.node_id and version = v.version),
               encode(sha256(convert_to(coalesce(v.content, ''), 'UTF8')), 'hex'))`

/** Records that the caller has read the current version. Doing so again gives the same record. */
export function acknowledge(
  req: PayloadRequest,
  { id, version }: { id: Id; version: number },
): Promise<Acknowledgement> {
  const { payload } = req
  const { acknowledgements, auditLogs, nodes, users, versions } = tablesOf(payload)
  return inTransaction(req, async () => {
    const reader = await requireMember(req)
    await requireAcknowledgeable(req, id, 'view', 'confirm it')
    // Waits for a version that is landing, and holds back the next until this is recorded.
    const current = await queryOne<{ version: number }>(
      req,
      sql`select version::int from ${nodes} where id = ${id} for share`,
    )
    const node = await requireAcknowledgeable(req, id, 'view', 'confirm it')
    if (current?.version !== version) {
      const cause = `"${node.name}" is at version ${current?.version}, not ${version}. Open that one, and confirm it.`
      throw new ChanceryError('acknowledgement.not_current', cause)
    }
    const hasOpened = sql`exists (
      select from ${auditLogs} where node_id = ${id} and actor_id = ${reader.id}
        and ${isAnyOf(sql`action`, WAYS_TO_OPEN)} and changes ->> 'version' = ${String(version)} and not changes ? 'copy')`
    if (!(await queryBoolean(req, hasOpened))) {
      const cause = `You have not opened version ${version} of "${node.name}". Open it, and then confirm.`
      throw new ChanceryError('acknowledgement.not_opened', cause)
    }

    const made = await queryOne<Acknowledgement>(
      req,
      sql`insert into ${acknowledgements} as a (node_id, user_id, version, checksum, name, email, department, acknowledged_at)
          select v.node_id, u.id, v.version, ${versionChecksum(payload)}, ${displayName(payload)},
            ${optionalText(payload, 'email')}, ${departmentName(payload)}, ${NOW}
          from ${versions} v, ${users} u where v.node_id = ${id} and v.version = ${version} and u.id = ${reader.id}
          on conflict do nothing returning ${ACKNOWLEDGEMENT_COLUMNS}`,
    )
    if (!made) {
      return queryExactlyOne<Acknowledgement>(
        req,
        sql`select ${ACKNOWLEDGEMENT_COLUMNS} from ${acknowledgements} a
            where node_id = ${id} and user_id = ${reader.id} and version = ${version}`,
      )
    }
    const changes = { version, checksum: made.checksum }
    await recordChange(req, { action: 'acknowledgement.confirm', node, changes })
    return made
  })
}
