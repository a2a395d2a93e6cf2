import { z } from 'zod'

import { userIdOf } from '../../access/member.ts'
import { requireAbility } from '../../access/nodeAccess.ts'
import { authorizeGrantChange, recordNotFound } from '../../access/recordRules.ts'
import { invalid } from '../../core/errors.ts'
import {
  clearable,
  type IdSchemaFor,
  instant,
  label,
  listOf,
  oneOf,
  parse,
  schemaFor,
} from '../../core/input.ts'
import { omit } from '../../core/objects.ts'
import { slugsOf } from '../../core/settings.ts'
import type { GrantDoc, Id } from '../../core/types.ts'
import { LEVELS } from '../../core/vocabulary.ts'
import type { Write } from '../../core/write.ts'
import { lockRecord, type Unpopulated } from '../../db/records.ts'

export type StoredGrant = Unpopulated<GrantDoc> & { remindedAt: string | null }

const DERIVED_FIELDS = [
  'id',
  'createdAt',
  'updatedAt',
  'grantedBy',
  'request',
  'remindedAt',
  'awaitsStart',
]
const MAX_CONDITIONS = 20

function grantInput(id: IdSchemaFor) {
  const conditions = listOf(label(100), 'names', MAX_CONDITIONS)
    // The predicate takes null to mean that there are none.
    .transform((names) => (names.length > 0 ? names : null))
  return z.object({
    node: id('nodes'),
    level: oneOf(LEVELS),
    user: clearable(id('users')).optional(),
    role: clearable(id('roles')).optional(),
    department: clearable(id('departments')).optional(),
    startsAt: clearable(instant).optional(),
    expiresAt: clearable(instant).optional(),
    conditions: clearable(conditions).optional(),
  })
}

export async function checkGrantCreate({ req, data, isTrusted }: Write) {
  const input = parse(schemaFor(req.payload, grantInput), data)
  if (!isTrusted) await requireAbility(req, input.node, 'share', 'give access to it')
  const request = isTrusted ? data.request : undefined
  return { ...omit(data, DERIVED_FIELDS), ...input, request, grantedBy: userIdOf(req) }
}

export async function checkGrantDelete({ req, isTrusted }: Write, id: Id): Promise<StoredGrant> {
  const grant = await lockRecord<StoredGrant>(req, slugsOf(req.payload).grants, id)
  if (!grant) throw recordNotFound('grant')
  if (!isTrusted) await authorizeGrantChange(req, grant)
  return grant
}

export async function checkGrantUpdate(write: Write, id: Id) {
  const input = parse(schemaFor(write.req.payload, grantInput).partial(), write.data)
  const grant = await checkGrantDelete(write, id)
  for (const field of ['node', 'user', 'role', 'department'] as const) {
    if (input[field] !== undefined && input[field] !== grant[field]) {
      throw invalid(`${field}: cannot change. Revoke this grant and make another.`)
    }
  }
  return { ...omit(write.data, DERIVED_FIELDS), ...input }
}
