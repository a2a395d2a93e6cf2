import type { PayloadRequest } from 'payload'

import { invalid, isChanceryError } from '../../core/errors.ts'
import { settingsOf } from '../../core/settings.ts'
import {
  defaultsOf,
  findActiveTemplate,
  requireCategory,
  sourceOfTemplate,
} from '../catalogue/lookUp.ts'
import { checkChannelNames } from '../channels/channels.ts'
import { BUILT_IN_VARIABLES } from '../content/slots.ts'
import { type Source, sourceOf } from '../content/source.ts'
import { tryOut } from '../content/tryOut.ts'
import type { Message } from '../ledger/message.ts'
import type { CampaignInput } from './campaignInput.ts'

async function templateOf(req: PayloadRequest, { contentType, selectedTemplate }: CampaignInput) {
  if (!selectedTemplate || contentType === 'new') return undefined
  const template = await findActiveTemplate(req, selectedTemplate)
  if (!template)
    throw invalid(`selectedTemplate: there is no active template "${selectedTemplate}".`)
  return template
}

function tryVariants(req: PayloadRequest, message: Message): void {
  const setting = { ...message, company: settingsOf(req.payload).companyName }
  const { A, B } = message.variants
  tryOut(A, setting)
  try {
    if (B) tryOut(B, setting)
  } catch (error) {
    throw isChanceryError(error) ? invalid(`variantB.${error.message}`) : error
  }
}

/** Checks whatever parts of a campaign are given, and makes its message from them. */
export async function composeMessage(
  req: PayloadRequest,
  campaign: CampaignInput,
  key: string,
): Promise<Message> {
  checkChannelNames(req.payload, 'channels', campaign.channels ?? [])
  const category = campaign.category ? await requireCategory(req, campaign.category) : undefined
  if (campaign.excludeUnsubscribed === false && category && !category.essential) {
    throw invalid(
      `excludeUnsubscribed: can be false only in an essential category, and "${category.value}" is not one.`,
    )
  }
  const reserved = Object.keys(campaign.variables ?? {}).find(
    (name) => BUILT_IN_VARIABLES.includes(name) && name !== 'company_name',
  )
  if (reserved)
    throw invalid(`variables: "${reserved}" is filled in for each recipient. Use another name.`)

  const template = await templateOf(req, campaign)
  const A = { ...(template && (await sourceOfTemplate(template))), ...(await sourceOf(campaign)) }
  const overrides = campaign.enableAbTesting ? await sourceOf(campaign.variantB ?? {}) : {}
  const message: Message = {
    key,
    title: campaign.title ?? '',
    category: category?.value ?? '',
    isEssential: category?.essential === true,
    variants: Object.keys(overrides).length > 0 ? { A, B: { ...A, ...overrides } } : { A },
    variables: { ...(template && defaultsOf(template)), ...campaign.variables },
    honoursOptOuts: campaign.excludeUnsubscribed !== false,
    respectsQuietHours: campaign.respectDoNotDisturb !== false,
    isTracked: campaign.enableTracking === true,
    expiresAt: campaign.expiresAt,
    ...(campaign.node && {
      requires: { ability: 'view', node: campaign.node, ignoreSystemAdmins: true },
    }),
  }
  tryVariants(req, message)
  return message
}

/** Each inner list is one thing that the channel needs, from any of those fields. */
const neededBy = (channel: string): (keyof Source)[][] => {
  if (channel === 'email') return [['emailSubject'], ['emailContent']]
  return channel === 'push'
    ? [['pushTitle', 'emailSubject'], ['pushBody']]
    : [['pushBody', 'emailContent']]
}

export function checkContentFor(channels: string[], { variants }: Message): void {
  for (const channel of channels) {
    const missing = neededBy(channel).find((fields) => !fields.some((field) => variants.A[field]))
    if (missing) throw invalid(`${missing.join(' or ')}: is required for the channel ${channel}.`)
  }
}
