import { randomUUID } from 'node:crypto'

import type { PayloadRequest } from 'payload'

import { authorizeComposing } from '../../access/notificationRules.ts'
import type { MessagePreview } from '../../core/campaigns.ts'
import { invalid, isChanceryError } from '../../core/errors.ts'
import type { Id } from '../../core/types.ts'
import type { Variant } from '../../core/vocabulary.ts'
import { sql } from '../../db/sql.ts'
import { findPerson, personalise } from '../content/personalise.ts'
import type { CampaignInput } from './campaignInput.ts'
import { composeMessage } from './compose.ts'

type Wanted = CampaignInput & { user?: Id | null; variant?: Variant | null }

/** The message as one member, by default the caller, would get it. Nothing is stored or sent. */
export async function previewMessage(
  req: PayloadRequest,
  { user, variant = null, ...campaign }: Wanted,
): Promise<MessagePreview> {
  const { payload } = req
  const caller = await authorizeComposing(req)
  const person = await findPerson(req, sql`u.id = ${user ?? caller.id}`)
  if (!person) throw invalid('user: matches no active member.')
  try {
    const message = await composeMessage(req, campaign, `preview:${randomUUID()}`)
    const content = personalise(payload, message, { delivery: null, variant, person })
    return { content, problem: null }
  } catch (error) {
    // A half-typed template is the usual state of a live preview, and no failure of the request.
    if (isChanceryError(error)) return { content: null, problem: error.message }
    throw error
  }
}
