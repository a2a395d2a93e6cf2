import type {
  CollectionAfterChangeHook,
  CollectionBeforeChangeHook,
  CollectionBeforeDeleteHook,
} from 'payload'

import { lockRecord } from '../db/records.ts'
import {
  checkGrantCreate,
  checkGrantDelete,
  checkGrantUpdate,
  type StoredGrant,
} from '../documents/grants/checkGrantWrite.ts'
import {
  afterGrantWritten,
  prepareChangedGrant,
  validateNewGrant,
} from '../documents/grants/grantLifecycle.ts'
import { checkWrites } from './checkWrites.ts'
import { recordAfterWrite } from './recordAfterWrite.ts'

export const checkGrantWrites = checkWrites({
  create: checkGrantCreate,
  update: checkGrantUpdate,
  delete: checkGrantDelete,
})

export const beforeGrantChange: CollectionBeforeChangeHook<StoredGrant> = async (hook) => {
  const { data, operation, originalDoc, req } = hook
  const grant = recordAfterWrite(originalDoc, data)
  if (operation === 'update' && originalDoc)
    return { ...data, ...prepareChangedGrant(originalDoc, grant) }
  await validateNewGrant(req, grant)
  return data
}

export const afterGrantChange: CollectionAfterChangeHook<StoredGrant> = async (hook) => {
  const { data, doc, operation, previousDoc, req } = hook
  const before = operation === 'update' ? previousDoc : undefined
  await afterGrantWritten(req, { before, after: recordAfterWrite(before, { ...data, id: doc.id }) })
}

export const recordRevocation: CollectionBeforeDeleteHook = async ({ collection, id, req }) => {
  const before = await lockRecord<StoredGrant>(req, collection.slug, id)
  if (before) await afterGrantWritten(req, { before })
}
