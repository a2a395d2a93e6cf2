import { createHmac } from 'node:crypto'

import type { PayloadRequest } from 'payload'

import { ChanceryError } from '../core/errors.ts'
import { settingsOf } from '../core/settings.ts'
import { signaturesMatch } from '../core/signatures.ts'
import type { Id } from '../core/types.ts'
import type { Scope } from '../db/sql.ts'
import { hasCapability, loadMember, type Member } from './member.ts'
import { accessToNode, requireAbility } from './nodeAccess.ts'
import { recordNotFound } from './recordRules.ts'
import { denial, requireCapability, requireMember, requireSystemAdmin } from './refusals.ts'

type Aimed = { node?: Id | null | undefined }

const canAddress = async (scope: Scope, member: Member, { node }: Aimed) =>
  !node || member.isAdmin || (await accessToNode(scope, member, node))?.abilities.share === true

export const authorizeComposing = (req: PayloadRequest) => requireCapability(req, 'sendCampaigns')

/** Who reads a node is itself confidential. */
export async function authorizeAudience(req: PayloadRequest, { node }: Aimed): Promise<void> {
  await authorizeComposing(req)
  if (node) await requireAbility(req, node, 'share', 'write to its readers')
}

/** A campaign to a node's readers is there only for those with `share` on that node. */
export async function authorizeCampaign<T extends Aimed>(
  req: PayloadRequest,
  campaign: T | null,
): Promise<T> {
  const member = await authorizeComposing(req)
  if (campaign && (await canAddress(req, member, campaign))) return campaign
  throw campaign
    ? await denial(req, { needs: 'share' }, recordNotFound('campaign'))
    : recordNotFound('campaign')
}

/** Asked again when a scheduled campaign starts. */
export async function maySend(scope: Scope, sender: Id, campaign: Aimed): Promise<boolean> {
  const member = await loadMember(scope, sender)
  return (
    member !== undefined &&
    hasCapability(member, 'sendCampaigns') &&
    canAddress(scope, member, campaign)
  )
}

export async function authorizeCatalogueWrite(
  req: PayloadRequest,
  { isSystem }: { isSystem: boolean },
) {
  await authorizeComposing(req)
  if (isSystem) await requireSystemAdmin(req, "change categories and the system's templates")
}

/** A template is read when a campaign starts, so changing it is writing to those campaigns' readers. */
export async function authorizeTemplateChange(req: PayloadRequest, waiting: Aimed[]) {
  const member = await authorizeComposing(req)
  for (const campaign of waiting) {
    if (await canAddress(req, member, campaign)) continue
    throw await denial(
      req,
      { needs: 'share' },
      'A scheduled campaign that you may not change uses this template. Make a copy under another value, or wait until it has started.',
    )
  }
}

export async function authorizeOwnPreferences(req: PayloadRequest, user: Id): Promise<void> {
  if ((await requireMember(req)).id === user) return
  throw await denial(req, { needs: 'self' }, 'Only a member themselves changes their preferences.')
}

export function authorizeBounceReport(req: PayloadRequest, body: Buffer): void {
  const { bounceSecret } = settingsOf(req.payload)
  const expected =
    bounceSecret && `sha256=${createHmac('sha256', bounceSecret).update(body).digest('hex')}`
  if (expected && signaturesMatch(req.headers.get('x-chancery-signature') ?? '', expected)) return
  throw new ChanceryError(
    'signature.invalid',
    'X-Chancery-Signature is missing or wrong. Sign the body with the bounce secret.',
  )
}
