import type { Payload } from 'payload'
import { z } from 'zod'

import { levelIncludes } from '../../access/levels.ts'
import { userIdOf } from '../../access/member.ts'
import {
  authorizeAccessRequest,
  authorizeRequestAnswer,
  recordNotFound,
} from '../../access/recordRules.ts'
import { ChanceryError, invalid } from '../../core/errors.ts'
import { clearable, label, oneOf, parse, reference, text } from '../../core/input.ts'
import { omit } from '../../core/objects.ts'
import { slugsOf } from '../../core/settings.ts'
import type { AccessRequestDoc, Id } from '../../core/types.ts'
import { DURATIONS, REQUESTABLE_LEVELS } from '../../core/vocabulary.ts'
import type { Write } from '../../core/write.ts'
import { checkExists, lockRecord, type Unpopulated } from '../../db/records.ts'
import { describeNode } from '../tree/storedNode.ts'

export type StoredRequest = Unpopulated<AccessRequestDoc>

const MAX_NOTE_LENGTH = 2000

const OWN_FIELDS = [
  'id',
  'createdAt',
  'updatedAt',
  'node',
  'nodeName',
  'user',
  'key',
  'requestedLevel',
  'duration',
  'justification',
  'status',
  'grantedLevel',
  'grantedDuration',
  'responseNote',
  'respondedBy',
  'respondedAt',
  'expiresAt',
]

export const newRequestFields = {
  requestedLevel: oneOf(REQUESTABLE_LEVELS).default('view'),
  duration: oneOf(DURATIONS).default('7d'),
  justification: label(MAX_NOTE_LENGTH),
  key: text(100).nullish(),
}

export const responseNote = text(MAX_NOTE_LENGTH).nullish()

const newRequestInput = (payload: Payload) =>
  z.object({
    ...newRequestFields,
    node: reference(payload, slugsOf(payload).nodes),
    user: clearable(reference(payload, slugsOf(payload).users)).optional(),
  })

const lowerLevel = clearable(oneOf(REQUESTABLE_LEVELS)).optional()
const lowerDuration = clearable(oneOf(DURATIONS)).optional()

/** Every name under which an approver may mean to give less. None may be dropped without a word. */
export const termFields = {
  level: lowerLevel,
  grantedLevel: lowerLevel,
  requestedLevel: lowerLevel,
  duration: lowerDuration,
  grantedDuration: lowerDuration,
  expiresAt: clearable(
    z.null({ error: 'follows from the duration. Give that instead' }),
  ).optional(),
}

/** A form sends back what was asked for, so only the values that differ from it count. */
function termAmong<T>(name: string, asked: T, given: (T | null | undefined)[]): T {
  const others = [...new Set(given)].filter((value) => value != null && value !== asked)
  if (others.length > 1) throw invalid(`${name}: is given as ${others.join(' and ')}. Give one.`)
  return others[0] ?? asked
}

const answerInput = z.object({
  status: z.enum(['approved', 'rejected', 'cancelled'], {
    error: 'must be approved, rejected or cancelled, since a request is answered and never edited',
  }),
  responseNote,
})

function grantedTerms(request: StoredRequest, data: unknown) {
  const { level, grantedLevel, requestedLevel, duration, grantedDuration } = parse(
    z.object(termFields),
    data,
  )
  // What was asked for cannot be raised, so a higher `requestedLevel` names no term.
  const lowered =
    requestedLevel && levelIncludes(requestedLevel, request.requestedLevel) ? null : requestedLevel
  return {
    grantedLevel: termAmong('level', request.requestedLevel, [level, grantedLevel, lowered]),
    grantedDuration: termAmong('duration', request.duration, [duration, grantedDuration]),
  }
}

export async function checkRequestCreate({ req, data, isTrusted }: Write) {
  const { key, ...input } = parse(newRequestInput(req.payload), data)
  const node = isTrusted
    ? await describeNode(req, input.node)
    : await authorizeAccessRequest(req, { ...input, key: key ?? undefined })
  const user = input.user ?? userIdOf(req)
  if (user === undefined) throw invalid('user: is required.')
  await checkExists(req, { field: 'user', slug: slugsOf(req.payload).users, id: user })
  return { ...omit(data, OWN_FIELDS), ...input, user, nodeName: node.name, status: 'pending' }
}

export async function checkRequestAnswer({ req, data, isTrusted }: Write, id: Id) {
  const answer = parse(answerInput, data)
  const request = await lockRecord<StoredRequest>(req, slugsOf(req.payload).requests, id)
  if (!request) throw recordNotFound('request')
  if (!isTrusted) await authorizeRequestAnswer(req, request, answer.status === 'cancelled')
  if (request.status !== 'pending') {
    const message = `This request is already ${request.status}. Only a pending one can be answered.`
    throw new ChanceryError('request.already_decided', message)
  }
  const terms = answer.status === 'approved' && grantedTerms(request, data)
  return { ...omit(data, OWN_FIELDS), ...answer, ...terms }
}
