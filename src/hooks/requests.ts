import type { CollectionAfterChangeHook, CollectionBeforeChangeHook } from 'payload'

import { ChanceryError } from '../core/errors.ts'
import {
  admitAnswer,
  admitRequest,
  type StoredRequest,
} from '../documents/requests/admitRequestWrite.ts'
import {
  checkNonePending,
  completeAnswer,
  settleAnswer,
  settleRequest,
} from '../documents/requests/requestLifecycle.ts'
import { admitWrites } from './admitWrites.ts'
import { written } from './written.ts'

export const admitRequestWrites = admitWrites({
  create: admitRequest,
  update: admitAnswer,
  delete: () => {
    throw new ChanceryError('record.immutable', 'A request cannot be deleted. Cancel or reject it.')
  },
})

export const completeRequest: CollectionBeforeChangeHook<StoredRequest> = async (hook) => {
  const { data, operation, originalDoc, req } = hook
  const request = written(originalDoc, data)
  if (operation === 'update') return { ...data, ...completeAnswer(req, request) }
  await checkNonePending(req, request)
  return data
}

export const followRequest: CollectionAfterChangeHook<StoredRequest> = async (hook) => {
  const { data, doc, operation, previousDoc, req } = hook
  const request = written(previousDoc, { ...data, id: doc.id })
  await (operation === 'create' ? settleRequest(req, request) : settleAnswer(req, request))
}
