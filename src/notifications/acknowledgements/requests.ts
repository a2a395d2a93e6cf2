// Asking, reminding and closing. Each only writes down what is wanted, and the worker tells the readers.
import type { PayloadRequest } from 'payload'

import { requireMember } from '../../access/refusals.ts'
import { recordChange } from '../../audit/record.ts'
import { ChanceryError, invalid } from '../../core/errors.ts'
import type { Id } from '../../core/types.ts'
import { NOW, query, queryExactlyOne, queryOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction, lock } from '../../db/transactions.ts'
import { ADDRESSEE_KINDS, type AddresseeKind, resolveAddressees } from './addressees.ts'
import { askedReaders, requiredVersion } from './outstanding.ts'
import { requireAcknowledgeable } from './requireAcknowledgeable.ts'

const MOST_OPEN = 20
const REMINDER_PAUSE = sql`interval '1 hour'`

export type NewRequest = Partial<Record<AddresseeKind, Id[] | null | undefined>> & {
  id: Id
  dueAt?: string | null | undefined
  message?: string | null | undefined
}

export function askReaders(req: PayloadRequest, input: NewRequest) {
  const { payload } = req
  const { acknowledgementRequests, acknowledgementSubjects } = tablesOf(payload)
  const { id: nodeId, dueAt = null } = input
  const message = input.message?.trim() || null

  return inTransaction(req, async () => {
    const asker = await requireMember(req)
    const node = await requireAcknowledgeable(req, nodeId, 'share', 'ask its readers to confirm')
    if (dueAt && Date.parse(dueAt) <= Date.now()) throw invalid(`dueAt: ${dueAt} is in the past.`)
    const addressees: Record<AddresseeKind, Id[]> = { roles: [], departments: [], users: [] }
    for (const field of ADDRESSEE_KINDS)
      addressees[field] = await resolveAddressees(req, field, input[field] ?? [])
    const subjects = ADDRESSEE_KINDS.flatMap((field) =>
      addressees[field].map((id) => `${field}:${id}`),
    )

    await lock(req, `reading:${nodeId}`)
    const made = await queryOne<{ id: number; version: number }>(
      req,
      sql`insert into ${acknowledgementRequests} (node_id, asked_by_id, message, due_at, first_due_at, version, is_narrowed)
          select ${nodeId}, ${asker.id}, ${message}, ${dueAt}, ${dueAt}, ${requiredVersion(payload, nodeId)}, ${subjects.length > 0}
          where (select count(*) from ${acknowledgementRequests} where node_id = ${nodeId} and closed_at is null) < ${MOST_OPEN}
          returning id, version`,
    )
    if (!made) throw invalid(`"${node.name}" has ${MOST_OPEN} open requests. Close one first.`)
    await query(
      req,
      sql`insert into ${acknowledgementSubjects} (request_id, subject) select ${made.id}, unnest(${sql.param(subjects)}::text[])`,
    )
    const { expected } = await queryExactlyOne<{ expected: number }>(
      req,
      sql`select count(*)::int as expected from ${askedReaders(payload, nodeId, made.id)} asked`,
    )
    await recordChange(req, {
      action: 'acknowledgement.request',
      node,
      changes: { request: made.id, version: made.version, dueAt, ...addressees, expected },
    })
    return { id: made.id, expected }
  })
}

export function closeRequest(req: PayloadRequest, { id, request }: { id: Id; request: number }) {
  const { acknowledgementRequests } = tablesOf(req.payload)
  return inTransaction(req, async () => {
    const node = await requireAcknowledgeable(req, id, 'share', 'close a request to its readers')
    const closed = await query(
      req,
      sql`update ${acknowledgementRequests} set closed_at = ${NOW}
          where id = ${request} and node_id = ${id} and closed_at is null returning id`,
    )
    if (closed.length === 0)
      throw new ChanceryError('record.not_found', `"${node.name}" has no open request ${request}.`)
    await recordChange(req, { action: 'acknowledgement.close', node, changes: { request } })
    return { id: request }
  })
}

export function remindReaders(req: PayloadRequest, { id }: { id: Id }) {
  const { payload } = req
  return inTransaction(req, async () => {
    const node = await requireAcknowledgeable(req, id, 'share', 'remind its readers')
    const { outstanding } = await queryExactlyOne<{ outstanding: number }>(
      req,
      sql`select count(*)::int as outstanding from ${askedReaders(payload, id)} asked where not has_acknowledged`,
    )
    if (outstanding === 0) return { outstanding }
    const due = await query(
      req,
      sql`update ${tablesOf(payload).acknowledgementRequests} set is_reminder_wanted = true, reminded_at = ${NOW}
          where node_id = ${id} and closed_at is null
            and (reminded_at is null or reminded_at < ${NOW} - ${REMINDER_PAUSE})
          returning id`,
    )
    if (due.length === 0) {
      const cause = 'The readers were reminded less than an hour ago. Try again later.'
      throw new ChanceryError('acknowledgement.reminded_recently', cause)
    }
    await recordChange(req, { action: 'acknowledgement.remind', node, changes: { outstanding } })
    return { outstanding }
  })
}
