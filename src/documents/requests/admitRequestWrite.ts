import type { Payload } from 'payload'
import { z } from 'zod'

import { userIdOf } from '../../access/member.ts'
import { authorizeAnswer, authorizeAsking, recordNotFound } from '../../access/recordRules.ts'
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

export const askingFields = {
  requestedLevel: oneOf(REQUESTABLE_LEVELS).default('view'),
  duration: oneOf(DURATIONS).default('7d'),
  justification: label(MAX_NOTE_LENGTH),
  key: text(100).nullish(),
}

export const responseNote = text(MAX_NOTE_LENGTH).nullish()

const askingInput = (payload: Payload) =>
  z.object({
    ...askingFields,
    node: reference(payload, slugsOf(payload).nodes),
    user: clearable(reference(payload, slugsOf(payload).users)).optional(),
  })

const answerInput = z.object({
  status: z.enum(['approved', 'rejected', 'cancelled'], {
    error: 'must be approved, rejected or cancelled, since a request is answered and never edited',
  }),
  responseNote,
  grantedLevel: clearable(oneOf(REQUESTABLE_LEVELS)).optional(),
  grantedDuration: clearable(oneOf(DURATIONS)).optional(),
})

export async function admitRequest({ req, data, isTrusted }: Write) {
  const { key, ...input } = parse(askingInput(req.payload), data)
  const node = isTrusted
    ? await describeNode(req, input.node)
    : await authorizeAsking(req, { ...input, key: key ?? undefined })
  const user = input.user ?? userIdOf(req)
  if (user === undefined) throw invalid('user: is required.')
  await checkExists(req, { field: 'user', slug: slugsOf(req.payload).users, id: user })
  return { ...omit(data, OWN_FIELDS), ...input, user, nodeName: node.name, status: 'pending' }
}

export async function admitAnswer({ req, data, isTrusted }: Write, id: Id) {
  const answer = parse(answerInput, data)
  const request = await lockRecord<StoredRequest>(req, slugsOf(req.payload).requests, id)
  if (!request) throw recordNotFound('request')
  if (!isTrusted) await authorizeAnswer(req, request, answer.status === 'cancelled')
  if (request.status !== 'pending') {
    const message = `This request is already ${request.status}. Only a pending one can be answered.`
    throw new ChanceryError('request.already_decided', message)
  }
  return { ...omit(data, OWN_FIELDS), ...answer }
}
