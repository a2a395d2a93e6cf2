import type {
  CollectionAfterChangeHook,
  CollectionBeforeChangeHook,
  CollectionBeforeDeleteHook,
} from 'payload'

import { lockRecord } from '../db/records.ts'
import {
  admitGrant,
  admitGrantChange,
  admitGrantRemoval,
  type StoredGrant,
} from '../documents/grants/admitGrantWrite.ts'
import {
  checkNewGrant,
  completeChangedGrant,
  settleGrant,
} from '../documents/grants/grantLifecycle.ts'
import { admitWrites } from './admitWrites.ts'
import { written } from './written.ts'

export const admitGrantWrites = admitWrites({
  create: admitGrant,
  update: admitGrantChange,
  delete: admitGrantRemoval,
})

export const completeGrant: CollectionBeforeChangeHook<StoredGrant> = async (hook) => {
  const { data, operation, originalDoc, req } = hook
  const grant = written(originalDoc, data)
  if (operation === 'update' && originalDoc)
    return { ...data, ...completeChangedGrant(originalDoc, grant) }
  await checkNewGrant(req, grant)
  return data
}

export const recordGrant: CollectionAfterChangeHook<StoredGrant> = async (hook) => {
  const { data, doc, operation, previousDoc, req } = hook
  const before = operation === 'update' ? previousDoc : undefined
  await settleGrant(req, { before, after: written(before, { ...data, id: doc.id }) })
}

export const recordRevocation: CollectionBeforeDeleteHook = async ({ collection, id, req }) => {
  const before = await lockRecord<StoredGrant>(req, collection.slug, id)
  if (before) await settleGrant(req, { before })
}
