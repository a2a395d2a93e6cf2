import type { CollectionBeforeOperationHook } from 'payload'
import { z } from 'zod'

import { isSystemAdmin } from '../access/collectionAccess.ts'
import {
  clearable,
  flag,
  idSchemasOf,
  isRecord,
  listOf,
  oneOf,
  parse,
  wholeNumber,
} from '../core/input.ts'
import { slugsOf } from '../core/settings.ts'
import { MEMBER_STATUSES } from '../core/vocabulary.ts'
import { checkExists } from '../db/records.ts'
import { writeOneAtATime } from './oneAtATime.ts'

/** Payload would store a quota of "5 GB" as 5, and answer a wrong id with a 500. */
export const parseMembership: CollectionBeforeOperationHook = async (hook) => {
  const { operation, overrideAccess, req } = hook
  if (operation !== 'create' && operation !== 'update') return
  const args: { data?: unknown } = hook.args
  if (!isRecord(args.data) || args.data.chancery === undefined) return

  const id = idSchemasOf(req.payload)
  const fields = {
    admin: flag.nullable(),
    status: oneOf(MEMBER_STATUSES).nullable(),
    roles: listOf(id('roles'), 'ids', 1000)
      .nullable()
      .transform((roles) => roles ?? []),
    department: clearable(id('departments')),
    quota: clearable(wholeNumber(0, Number.MAX_SAFE_INTEGER)),
  }
  const { chancery } = parse(
    z.object({ chancery: z.object(fields, { error: 'must be an object' }).partial() }),
    args.data,
  )
  args.data = { ...args.data, chancery }

  // Anyone else is refused later, and must not learn from this which ids exist.
  if (!overrideAccess && !(await isSystemAdmin({ req }))) return
  const { roles, departments } = slugsOf(req.payload)
  for (const role of chancery.roles ?? [])
    await checkExists(req, { field: 'chancery.roles', slug: roles, id: role })
  await checkExists(req, {
    field: 'chancery.department',
    slug: departments,
    id: chancery.department,
  })
}

/** Host code without a user keeps Payload's own bulk operations, which have no limit. */
export const writeUsersOneAtATime: CollectionBeforeOperationHook = (hook) =>
  hook.req.user ? writeOneAtATime(hook) : undefined
