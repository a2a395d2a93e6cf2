import { createHash } from 'node:crypto'

import type { PayloadRequest } from 'payload'
import { stringify } from 'safe-stable-stringify'

import { userIdOf } from '../../access/member.ts'
import { authorizeCampaign } from '../../access/notificationRules.ts'
import { ChanceryError } from '../../core/errors.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import type { CampaignStatus } from '../../core/vocabulary.ts'
import { findRecord } from '../../db/records.ts'
import { query, queryOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction, lock } from '../../db/transactions.ts'
import type { CampaignInput, StoredCampaign } from './campaignInput.ts'
import { lockCampaign, wrongState } from './checkCampaignWrite.ts'

export type Submission = CampaignInput & { draftId?: Id | null | undefined }
export type Receipt = { id: Id; message: string; estimatedReach: number; warnings: string[] }
type WriteOptions = { isTrusted?: boolean }

const digest = (value: unknown) =>
  createHash('sha256')
    .update(stringify(value) ?? '')
    .digest('hex')

/** Writes through the collection, so that the route and the collection have one set of rules. */
async function write(
  req: PayloadRequest,
  { draftId, ...fields }: Submission,
  status: CampaignStatus,
  access: WriteOptions,
) {
  const args = {
    collection: slugsOf(req.payload).campaigns,
    data: { ...fields, status },
    depth: 0,
    overrideAccess: access.isTrusted === true,
    req,
  }
  if (!draftId) return (await req.payload.create(args)).id
  const draft = await lockCampaign(req, draftId, access)
  if (draft.status !== 'draft') throw wrongState(draft.status, 'be used as a draft')
  return (await req.payload.update({ ...args, id: draftId })).id
}

export async function saveDraft(req: PayloadRequest, submission: Submission) {
  return {
    id: await inTransaction(req, () => write(req, submission, 'draft', {})),
    message: 'The draft is saved.',
  }
}

async function send(
  req: PayloadRequest,
  submission: Submission,
  access: WriteOptions,
): Promise<Receipt> {
  const id = await write(req, submission, 'sending', access)
  const { status, scheduledAt, estimatedReach, warnings } = await lockCampaign(req, id, access)
  const message =
    status === 'scheduled'
      ? `The campaign is scheduled for ${scheduledAt}.`
      : 'The campaign is being sent.'
  return { id, message, estimatedReach: estimatedReach ?? 0, warnings: warnings ?? [] }
}

/** Sends or schedules a campaign. Repeated with one `idempotencyKey`, it answers as it did at first. */
export function sendCampaign(
  req: PayloadRequest,
  submission: Submission,
  options: WriteOptions & { idempotencyKey?: string | null | undefined },
) {
  const { idempotencyKey } = options
  return inTransaction(req, async () => {
    if (!idempotencyKey) return send(req, submission, options)
    const { receipts } = tablesOf(req.payload)
    const key = digest([options.isTrusted ? null : userIdOf(req), idempotencyKey])
    await lock(req, `receipt:${key}`)
    const earlier = await queryOne<{ fingerprint: string; receipt: Receipt }>(
      req,
      sql`select fingerprint, receipt from ${receipts} where key = ${key}`,
    )
    if (earlier?.fingerprint === digest(submission)) return earlier.receipt
    if (earlier)
      throw new ChanceryError(
        'campaign.key_reused',
        'This Idempotency-Key was used for a different campaign. Use a new key.',
      )

    const receipt = await send(req, submission, options)
    await query(
      req,
      sql`insert into ${receipts} (key, fingerprint, receipt) values (${key}, ${digest(submission)}, ${JSON.stringify(receipt)})`,
    )
    return receipt
  })
}

export function setCampaignStatus(
  req: PayloadRequest,
  id: Id,
  status: 'paused' | 'sending' | 'cancelled',
) {
  return inTransaction(req, async () => {
    const campaign = await lockCampaign(req, id)
    if (status === 'sending' && !campaign.startedAt) throw wrongState(campaign.status, 'be resumed')
    await req.payload.update({
      collection: slugsOf(req.payload).campaigns,
      id,
      data: { status },
      depth: 0,
      overrideAccess: false,
      req,
    })
    return { id, status }
  })
}

export const readCampaign = async (req: PayloadRequest, id: Id) =>
  authorizeCampaign(req, await findRecord<StoredCampaign>(req, slugsOf(req.payload).campaigns, id))
