import type { PayloadRequest } from 'payload'

import { levelIncludes } from '../../access/levels.ts'
import { userIdOf } from '../../access/member.ts'
import { recordChange } from '../../audit/record.ts'
import { ChanceryError, invalid } from '../../core/errors.ts'
import { pick } from '../../core/objects.ts'
import { settingsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { type Duration, DURATIONS } from '../../core/vocabulary.ts'
import { NOW, query, queryBoolean, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { lock } from '../../db/transactions.ts'
import type { StoredRequest } from './checkRequestWrite.ts'

const DAY_MS = 24 * 60 * 60 * 1000

const AUDITED_FIELDS = [
  'user',
  'requestedLevel',
  'duration',
  'justification',
  'grantedLevel',
  'grantedDuration',
  'responseNote',
  'expiresAt',
]

const record = (req: PayloadRequest, action: string, request: StoredRequest) =>
  recordChange(req, {
    action,
    node: { id: request.node, name: request.nodeName },
    changes: { request: request.id, ...pick(request, AUDITED_FIELDS) },
  })

export async function checkNonePending(req: PayloadRequest, { node, user }: StoredRequest) {
  await lock(req, `request:${node}:${user}`)
  const isPending = sql`exists (select from ${tablesOf(req.payload).requests}
    where node_id = ${node} and user_id = ${user} and status = 'pending')`
  if (!(await queryBoolean(req, isPending))) return
  const message = 'A request for this item is already pending. Wait for the answer, or cancel it.'
  throw new ChanceryError('request.already_pending', message)
}

export async function afterRequestCreated(
  req: PayloadRequest,
  request: StoredRequest,
): Promise<void> {
  await record(req, 'request.create', request)
  await settingsOf(req.payload).onEvent(req, { type: 'request.made', request })
}

const endOf = (duration: Duration, from: number) =>
  duration === 'permanent'
    ? null
    : new Date(from + Number.parseInt(duration) * DAY_MS).toISOString()

function approvedTerms(request: StoredRequest, now: number) {
  const grantedLevel = request.grantedLevel ?? request.requestedLevel
  const grantedDuration = request.grantedDuration ?? request.duration
  if (!levelIncludes(request.requestedLevel, grantedLevel)) {
    throw invalid(
      `level: ${grantedLevel} gives more than the ${request.requestedLevel} that was asked for.`,
    )
  }
  if (DURATIONS.indexOf(grantedDuration) > DURATIONS.indexOf(request.duration)) {
    throw invalid(
      `duration: ${grantedDuration} is longer than the ${request.duration} that was asked for.`,
    )
  }
  return { grantedLevel, grantedDuration, expiresAt: endOf(grantedDuration, now) }
}

export function prepareAnswer(req: PayloadRequest, request: StoredRequest): Partial<StoredRequest> {
  if (request.status === 'rejected' && !request.responseNote?.trim()) {
    throw invalid('responseNote: is required, to tell the requester why.')
  }
  const now = Date.now()
  return {
    ...(request.status === 'approved'
      ? approvedTerms(request, now)
      : { grantedLevel: null, grantedDuration: null }),
    respondedBy: userIdOf(req) ?? null,
    respondedAt: new Date(now).toISOString(),
  }
}

export async function afterRequestAnswered(
  req: PayloadRequest,
  request: StoredRequest,
): Promise<void> {
  const { slugs, onEvent } = settingsOf(req.payload)
  const { id, status, node, user, grantedLevel: level, expiresAt } = request
  if (status === 'cancelled') return record(req, 'request.cancel', request)

  await record(req, status === 'approved' ? 'request.approve' : 'request.reject', request)
  if (status === 'approved') {
    const data = { node, user, level, expiresAt, request: id }
    await req.payload.create({ collection: slugs.grants, data, depth: 0, req })
  }
  await onEvent(req, { type: 'request.decided', request })
}

/** Keeps an approved request true to its grant, when that is extended, shortened or revoked. */
export async function syncRequestWithGrant(req: PayloadRequest, id: Id, expiresAt: string | null) {
  const isLive = expiresAt === null || Date.parse(expiresAt) > Date.now()
  await query(
    req,
    sql`update ${tablesOf(req.payload).requests}
        set expires_at = ${expiresAt}, updated_at = ${NOW} ${isLive ? sql`, status = 'approved'` : sql``}
        where id = ${id} and (${isLive} or status = 'approved')`,
  )
}
