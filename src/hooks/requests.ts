import type { CollectionAfterChangeHook, CollectionBeforeChangeHook } from 'payload'

import { ChanceryError } from '../core/errors.ts'
import {
  checkRequestAnswer,
  checkRequestCreate,
  type StoredRequest,
} from '../documents/requests/checkRequestWrite.ts'
import {
  afterRequestAnswered,
  afterRequestCreated,
  checkNonePending,
  prepareAnswer,
} from '../documents/requests/requestLifecycle.ts'
import { checkWrites } from './checkWrites.ts'
import { recordAfterWrite } from './recordAfterWrite.ts'

export const checkRequestWrites = checkWrites({
  create: checkRequestCreate,
  update: checkRequestAnswer,
  delete: () => {
    throw new ChanceryError('record.immutable', 'A request cannot be deleted. Cancel or reject it.')
  },
})

export const beforeRequestChange: CollectionBeforeChangeHook<StoredRequest> = async (hook) => {
  const { data, operation, originalDoc, req } = hook
  const request = recordAfterWrite(originalDoc, data)
  if (operation === 'update') return { ...data, ...prepareAnswer(req, request) }
  await checkNonePending(req, request)
  return data
}

export const afterRequestChange: CollectionAfterChangeHook<StoredRequest> = async (hook) => {
  const { data, doc, operation, previousDoc, req } = hook
  const request = recordAfterWrite(previousDoc, { ...data, id: doc.id })
  await (operation === 'create'
    ? afterRequestCreated(req, request)
    : afterRequestAnswered(req, request))
}
