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
import { checkRendering } from '../content/checkRendering.ts'
import { PERSONAL_VARIABLES } from '../content/slots.ts'
import { type MessageSource, sourceOf } from '../content/source.ts'
import type { Message } from '../ledger/message.ts'
import type { CampaignInput } from './campaignInput.ts'

async function templateOf(req: PayloadRequest, { contentType, selectedTemplate }: CampaignInput) {
  if (!selectedTemplate || contentType === 'new') return undefined
  const template = await findActiveTemplate(req, selectedTemplate)
  if (!template)
    throw invalid(`selectedTemplate: there is no active template "${selectedTemplate}".`)
  return template
}

/** B is A with the differences in `variantB`. A template that B names outranks A's own fields. */
async function variantB(req: PayloadRequest, campaign: CampaignInput, A: MessageSource) {
  const given = (campaign.enableAbTesting && campaign.variantB) || {}
  const template = await aboutB(() => templateOf(req, given))
  const overrides = {
    ...(template && (await sourceOfTemplate(template))),
    ...(await sourceOf(given)),
  }
  if (Object.keys({ ...overrides, ...given.variables }).length === 0) return undefined
  const dropsTemplateOfA = template !== undefined || given.contentType === 'new'
  return {
    source: { ...(dropsTemplateOfA ? await sourceOf(campaign) : A), ...overrides },
    variables: { ...(template && defaultsOf(template)), ...campaign.variables, ...given.variables },
  }
}

async function aboutB<T>(check: () => T | Promise<T>): Promise<T> {
  try {
    return await check()
  } catch (error) {
    throw isChanceryError(error) ? invalid(`variantB.${error.message}`) : error
  }
}

const MOST_LINKS_NAMED = 10

/** Throws if a variant cannot be rendered, and gives warnings about what it would not show. */
export async function checkVariants(req: PayloadRequest, message: Message): Promise<string[]> {
  const setting = { ...message, company: settingsOf(req.payload).companyName }
  const { variants, variables, variablesOfB = variables } = message
  const { A, B } = variants
  const removedLinks = new Set([
    ...checkRendering(A, setting),
    ...(B ? await aboutB(() => checkRendering(B, { ...setting, variables: variablesOfB })) : []),
  ])
  return [
    ...[...removedLinks]
      .slice(0, MOST_LINKS_NAMED)
      .map(
        (link) =>
          `The link to "${link.slice(0, 100).toWellFormed()}" is removed. Begin it with https://, mailto:, tel: or /.`,
      ),
    ...PERSONAL_VARIABLES.filter((name) => variables[name] || variablesOfB[name]).map(
      (name) =>
        `The variable "${name}" is filled in for each recipient, so the value given is not used.`,
    ),
  ]
}

/** Makes the message from whatever parts of a campaign are given, without rendering it. */
export async function draftMessage(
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

  const template = await templateOf(req, campaign)
  const A = { ...(template && (await sourceOfTemplate(template))), ...(await sourceOf(campaign)) }
  const B = await variantB(req, campaign, A)
  const variables = { ...(template && defaultsOf(template)), ...campaign.variables }
  return {
    key,
    title: campaign.title ?? '',
    category: category?.value ?? '',
    isEssential: category?.essential === true,
    variants: B ? { A, B: B.source } : { A },
    variables,
    ...(B && { variablesOfB: { ...variables, ...B.variables } }),
    honoursOptOuts: campaign.excludeUnsubscribed !== false,
    respectsQuietHours: campaign.respectDoNotDisturb !== false,
    isTracked: campaign.enableTracking === true,
    priority: campaign.priority ?? undefined,
    expiresAt: campaign.expiresAt,
    ...(campaign.node && {
      requires: { ability: 'view', node: campaign.node, ignoreSystemAdmins: true },
    }),
  }
}

/** The same, once it is known to render. */
export async function composeMessage(
  req: PayloadRequest,
  campaign: CampaignInput,
  key: string,
): Promise<Message> {
  const message = await draftMessage(req, campaign, key)
  await checkVariants(req, message)
  return message
}

/** Each inner list is one thing that the channel needs, from any of those fields. */
const neededBy = (channel: string): (keyof MessageSource)[][] => {
  if (channel === 'email') return [['emailSubject'], ['emailContent']]
  return channel === 'push'
    ? [['pushTitle', 'emailSubject'], ['pushBody']]
    : [['pushBody', 'emailContent']]
}

export function checkContentFor(channels: string[], { variants }: Message): void {
  for (const channel of channels) {
    for (const [prefix, source] of [
      ['', variants.A],
      ['variantB.', variants.B ?? variants.A],
    ] as const) {
      const missing = neededBy(channel).find((fields) => !fields.some((field) => source[field]))
      if (missing)
        throw invalid(`${prefix}${missing.join(' or ')}: is required for the channel ${channel}.`)
    }
  }
}
