import type { PayloadRequest } from 'payload'

import { userIdOf } from '../../access/member.ts'
import {
  authorizeAudience,
  authorizeCampaign,
  authorizeComposing,
} from '../../access/notificationRules.ts'
import { recordNotFound } from '../../access/recordRules.ts'
import { changesBetween } from '../../core/changes.ts'
import { ChanceryError } from '../../core/errors.ts'
import { type IdSchemaFor, oneOf, parse, schemaFor } from '../../core/input.ts'
import { omit } from '../../core/objects.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { CAMPAIGN_STATUSES, type CampaignStatus } from '../../core/vocabulary.ts'
import type { Write } from '../../core/write.ts'
import { checkExists, lockRecord } from '../../db/records.ts'
import { audienceTypeOf, unclearAudience } from '../audience/audience.ts'
import {
  type CampaignInput,
  campaignInput,
  DERIVED_FIELDS,
  type StoredCampaign,
} from './campaignInput.ts'
import { resolveTimes } from './times.ts'
import { checkUnknownFields, storedFields } from './unknownFields.ts'

/** The statuses that a caller may ask for. Either of `scheduled` and `sending` sends a draft. */
function nextStatuses({ status, startedAt }: Partial<StoredCampaign>): CampaignStatus[] {
  if (!startedAt)
    return status === 'cancelled'
      ? []
      : ['draft', 'scheduled', 'sending', ...(status ? ['cancelled' as const] : [])]
  return status === 'sending' || status === 'paused' ? ['sending', 'paused', 'cancelled'] : []
}

export const wrongState = (status: CampaignStatus, what: string) =>
  new ChanceryError('campaign.wrong_state', `This campaign is ${status}, so it cannot ${what}.`)

/** `node` counts only for its readers. Anywhere else it would hide the campaign and skip recipients. */
export function audienceNodeOf(campaign: CampaignInput): Id | null {
  if (!campaign.node) return null
  const type = audienceTypeOf(campaign)
  // Dropping the node would leave the other audience, which may be wider than was meant.
  if (!type) throw unclearAudience()
  return type === 'readers' ? campaign.node : null
}

/** The member whose right to send is checked again at the start. Host code's edit leaves them in place. */
function senderOf({ req, isTrusted }: Write, stored: Partial<StoredCampaign>) {
  if (!isTrusted) return userIdOf(req)
  return stored.status === 'scheduled' ? (stored.sentBy ?? null) : null
}

const inputWithStatus = (id: IdSchemaFor) =>
  campaignInput(id).extend({ status: oneOf(CAMPAIGN_STATUSES).optional() })

async function checkWrite(write: Write, stored: Partial<StoredCampaign>) {
  const { req, data, isTrusted } = write
  const known = [...DERIVED_FIELDS, ...storedFields(req.payload)]
  const unknown = checkUnknownFields(req.payload, data, known)
  const schema = schemaFor(req.payload, campaignInput)
  const { status = stored.status ?? 'draft', ...given } = parse(
    schemaFor(req.payload, inputWithStatus),
    data,
  )
  const isFrozen = Boolean(stored.startedAt) || status === 'cancelled'
  const earlier = isFrozen ? { timezone: stored.timezone } : stored
  const { instants, wallClock } = resolveTimes(earlier, given, { mayLackZone: status === 'draft' })
  const input = { ...given, ...instants }
  if (status !== stored.status && !nextStatuses(stored).includes(status)) {
    throw wrongState(stored.status ?? 'draft', `become ${status}`)
  }

  if (isFrozen) {
    const changed = Object.keys(changesBetween(stored, input, schema.keyof().options))
    if (changed.length > 0) throw wrongState(status, `have ${changed.join(', ')} changed`)
    return { status }
  }
  const node = audienceNodeOf({ ...stored, ...input })
  if (!isTrusted) await authorizeAudience(req, { node })
  await checkExists(req, { field: 'node', slug: slugsOf(req.payload).nodes, id: node })
  const sentBy = status === 'draft' ? null : senderOf(write, stored)
  const warnings = unknown.length > 0 ? unknown : null
  return { ...omit(data, DERIVED_FIELDS), ...input, node, status, sentBy, wallClock, warnings }
}

export async function lockCampaign(
  req: PayloadRequest,
  id: Id,
  { isTrusted = false } = {},
): Promise<StoredCampaign> {
  const stored = await lockRecord<StoredCampaign>(req, slugsOf(req.payload).campaigns, id)
  if (!isTrusted) return authorizeCampaign(req, stored)
  if (!stored) throw recordNotFound('campaign')
  return stored
}

export async function checkCampaignCreate(write: Write) {
  if (!write.isTrusted) await authorizeComposing(write.req)
  return { ...(await checkWrite(write, {})), createdBy: userIdOf(write.req) }
}

export const checkCampaignUpdate = async (write: Write, id: Id) =>
  checkWrite(write, await lockCampaign(write.req, id, write))

export async function checkCampaignDelete(write: Write, id: Id): Promise<void> {
  const { status, startedAt } = await lockCampaign(write.req, id, write)
  if (startedAt) throw wrongState(status, 'be deleted: it is the record of what was sent')
}
