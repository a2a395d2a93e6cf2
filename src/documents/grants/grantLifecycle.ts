import type { PayloadRequest } from 'payload'

import { recordChange } from '../../audit/record.ts'
import { changesBetween } from '../../core/changes.ts'
import { ChanceryError, invalid } from '../../core/errors.ts'
import { slugsOf } from '../../core/settings.ts'
import { checkExists } from '../../db/records.ts'
import { syncRequestWithGrant } from '../requests/requestLifecycle.ts'
import { describeNode } from '../tree/storedNode.ts'
import { announceGrant } from './announceGrants.ts'
import type { StoredGrant } from './checkGrantWrite.ts'

const SUBJECT_FIELDS = ['user', 'role', 'department'] as const
const TERMS = ['level', 'startsAt', 'expiresAt', 'conditions'] as const

function checkTerms({ level, startsAt, expiresAt, conditions }: StoredGrant): void {
  if (level === 'admin' && (expiresAt || conditions)) {
    throw invalid(
      'An admin grant takes no expiresAt and no conditions, since its holder could remove them. ' +
        'Use the level full instead.',
    )
  }
  if (startsAt && expiresAt && Date.parse(expiresAt) <= Date.parse(startsAt)) {
    throw invalid('expiresAt: must be later than startsAt.')
  }
}

export async function validateNewGrant(req: PayloadRequest, grant: StoredGrant): Promise<void> {
  if (SUBJECT_FIELDS.filter((field) => grant[field]).length !== 1) {
    throw invalid('A grant names exactly one of user, role and department.')
  }
  checkTerms(grant)
  const { users, roles, departments } = slugsOf(req.payload)
  await checkExists(req, { field: 'user', slug: users, id: grant.user })
  await checkExists(req, { field: 'role', slug: roles, id: grant.role })
  await checkExists(req, { field: 'department', slug: departments, id: grant.department })
  if ((await describeNode(req, grant.node)).isTrashed) {
    throw new ChanceryError('node.in_trash', 'The item is in the trash. Restore it first.')
  }
}

export function prepareChangedGrant(before: StoredGrant, grant: StoredGrant): Partial<StoredGrant> {
  checkTerms(grant)
  return grant.expiresAt === before.expiresAt ? {} : { remindedAt: null }
}

/** Records a grant that was made, changed or revoked. One side is absent for the first and last. */
export async function afterGrantWritten(
  req: PayloadRequest,
  {
    before,
    after,
  }: { before?: StoredGrant; after: StoredGrant } | { before: StoredGrant; after?: undefined },
): Promise<void> {
  const grant = after ?? before
  const subject = SUBJECT_FIELDS.flatMap((field) =>
    grant[field] ? [[field, grant[field]] as const] : [],
  )
  const node = await describeNode(req, grant.node)
  const revoked = { level: null, startsAt: null, expiresAt: null, conditions: null }
  await recordChange(req, {
    action: !before ? 'permission.grant' : after ? 'permission.update' : 'permission.revoke',
    node,
    changes: {
      grant: grant.id,
      ...Object.fromEntries(subject),
      ...changesBetween<Record<(typeof TERMS)[number], unknown>>(
        before ?? {},
        after ?? revoked,
        TERMS,
      ),
    },
  })
  // An approval has its own message.
  if (after && !after.request)
    await announceGrant(req, { ...after, nodeName: node.name }, { isNew: !before })
  if (before?.request) {
    await syncRequestWithGrant(
      req,
      before.request,
      after ? after.expiresAt : new Date().toISOString(),
    )
  }
}
