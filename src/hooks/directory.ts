// For the lists that admins keep, such as roles and templates. Every change to one is recorded.
import type { CollectionBeforeOperationHook, CollectionConfig, TypeWithID } from 'payload'

import { clearMemberCache } from '../access/member.ts'
import { requireSystemAdmin } from '../access/refusals.ts'
import { recordChange } from '../audit/record.ts'
import { changesBetween } from '../core/changes.ts'
import { pick } from '../core/objects.ts'
import { lockRecord } from '../db/records.ts'
import { lockBeforeUpdate } from './checkWrites.ts'

type Entry = TypeWithID & Record<string, unknown>

export const recordDirectoryChanges = (
  subject: string,
  fields: string[],
): CollectionConfig['hooks'] => ({
  beforeOperation: [lockBeforeUpdate],
  afterChange: [
    async ({ data, doc, operation, previousDoc, req }) => {
      clearMemberCache(req)
      const changes = {
        [subject]: (doc as Entry).id,
        ...changesBetween(previousDoc as Entry, data, fields),
      }
      await recordChange(req, { action: `${subject}.${operation}`, changes })
    },
  ],
  beforeDelete: [
    async ({ collection, id, req }) => {
      const entry = await lockRecord<Entry>(req, collection.slug, id)
      const changes = { [subject]: id, ...pick(entry ?? {}, fields) }
      await recordChange(req, { action: `${subject}.delete`, changes })
    },
  ],
  afterDelete: [({ req }) => clearMemberCache(req)],
})

/** Payload's access functions refuse the same writes, but leave no entry in the audit log. */
export const requireSystemAdminToWrite: CollectionBeforeOperationHook = async (hook) => {
  const { collection, operation, overrideAccess, req } = hook
  if (overrideAccess || !req.user || !['create', 'update', 'delete'].includes(operation)) return
  await requireSystemAdmin(req, `change ${collection.slug}`)
}

/** The hooks of a list that only system admins write. */
export const adminOnlyListHooks = (
  subject: string,
  fields: string[],
): CollectionConfig['hooks'] => ({
  ...recordDirectoryChanges(subject, fields),
  beforeOperation: [requireSystemAdminToWrite, lockBeforeUpdate],
})
