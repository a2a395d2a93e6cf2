import { z } from 'zod'

import { authorizeAudience, authorizeComposing } from '../../access/notificationRules.ts'
import { type Action, defineAction } from '../../core/actions/defineAction.ts'
import { ints, list, object, strings } from '../../core/actions/shapes.ts'
import { invalid } from '../../core/errors.ts'
import { type IdSchemaFor, label, oneOf } from '../../core/input.ts'
import { VARIANTS } from '../../core/vocabulary.ts'
import { previewAudience, resolveAudience } from '../audience/audience.ts'
import { campaignAnalytics } from './analytics.ts'
import { audienceInput, campaignInput } from './campaignInput.ts'
import { retryCampaign } from './campaignLifecycle.ts'
import { audienceNodeOf } from './checkCampaignWrite.ts'
import { composeMessage } from './compose.ts'
import { previewMessage } from './previewMessage.ts'
import { readCampaign, saveDraft, sendCampaign, setCampaignStatus } from './sendCampaign.ts'
import { sendTest } from './testSend.ts'
import { checkCampaignFields } from './unknownFields.ts'

const RECEIPT = object('Receipt', {
  id: 'id',
  message: 'string',
  estimatedReach: 'int',
  warnings: list('string'),
})
const CAMPAIGN_STATE = object('CampaignState', { id: 'id', status: 'string' })
const RECIPIENT = object('Recipient', {
  id: 'id',
  ...strings('name', 'email', 'segment', 'status', 'registeredAt'),
})
const RATE = object('Rate', { rate: 'float', low: 'float', high: 'float' })
const COUNT_FIELDS = {
  ...ints('queued', 'sent', 'failed', 'skipped'),
  ...ints('reached', 'opened', 'clicked', 'unsubscribed'),
}

const submission = (id: IdSchemaFor) =>
  campaignInput(id).extend({ draftId: id('campaigns').nullish() })
const oneCampaign = (id: IdSchemaFor) => z.object({ id: id('campaigns') })

/** Refuses a mistyped field of time or audience, and names other unknown fields in `warnings`. */
const withFieldCheck = <Input extends z.ZodObject, Output extends object>(
  action: Action<Input, Output>,
): Action<Input, Output & { warnings?: string[] }> => ({
  ...action,
  checkFields: checkCampaignFields,
})

export const send = withFieldCheck(
  defineAction(
    {
      method: 'post',
      path: '',
      summary: 'Send or schedule a campaign',
      returns: RECEIPT,
      input: (id: IdSchemaFor) => submission(id).extend({ idempotencyKey: label(255).optional() }),
    },
    (req, { idempotencyKey, ...campaign }) => sendCampaign(req, campaign, { idempotencyKey }),
  ),
)

export const draft = withFieldCheck(
  defineAction(
    {
      method: 'post',
      path: '/draft',
      summary: 'Save a campaign as a draft',
      returns: RECEIPT,
      input: submission,
    },
    saveDraft,
  ),
)

export const messagePreview = defineAction(
  {
    method: 'post',
    path: '/message-preview',
    summary: 'Render a message for one recipient',
    returns: object('MessagePreview', {
      content: object('MessageContent', {
        ...strings('title', 'body', 'url', 'imageUrl', 'unsubscribeUrl'),
        email: object('EmailContent', strings('subject', 'html', 'text')),
      }),
      problem: 'string',
    }),
    input: (id: IdSchemaFor) =>
      campaignInput(id).extend({ user: id('users').nullish(), variant: oneOf(VARIANTS).nullish() }),
  },
  previewMessage,
)

export const audiencePreview = withFieldCheck(
  defineAction(
    {
      method: 'post',
      path: '/audience-preview',
      summary: 'Count and sample an audience',
      returns: object('AudiencePreview', {
        users: list(RECIPIENT),
        ...ints('totalCount', 'previewCount'),
        warnings: list('string'),
      }),
      input: audienceInput,
    },
    async (req, who) => {
      await authorizeAudience(req, { node: audienceNodeOf(who) })
      await composeMessage(req, who, '')
      return previewAudience(req, await resolveAudience(req, who))
    },
  ),
)

export const testSend = defineAction(
  {
    method: 'post',
    path: '/test-send',
    summary: 'Send a test message to one address',
    returns: object('TestOutcome', {
      message: 'string',
      results: list(object('TestResult', strings('channel', 'status', 'message'))),
    }),
    input: (id: IdSchemaFor) =>
      z.object({
        email: label(320).regex(/^[^\s@,;<>"]+@[^\s@,;<>"]+$/, 'must be one email address'),
        testData: campaignInput(id).nullish(),
        notificationId: id('campaigns').nullish(),
      }),
  },
  async (req, { email, testData, notificationId }) => {
    await authorizeComposing(req)
    const campaign = testData ?? (notificationId && (await readCampaign(req, notificationId)))
    if (!campaign) throw invalid('Give "testData" or "notificationId".')
    return sendTest(req, email, campaign)
  },
)

const statusAction = (verb: string, status: 'paused' | 'sending' | 'cancelled', summary: string) =>
  defineAction(
    { method: 'post', path: `/:id/${verb}`, summary, returns: CAMPAIGN_STATE, input: oneCampaign },
    (req, { id }) => setCampaignStatus(req, id, status),
  )

export const pause = statusAction('pause', 'paused', 'Pause a campaign')
export const resume = statusAction('resume', 'sending', 'Resume a paused campaign')
export const cancel = statusAction('cancel', 'cancelled', 'Cancel a campaign')

export const retry = defineAction(
  {
    method: 'post',
    path: '/:id/retry',
    summary: 'Retry the failed deliveries of a campaign',
    returns: CAMPAIGN_STATE,
    input: oneCampaign,
  },
  (req, { id }) => retryCampaign(req, id),
)

export const analytics = defineAction(
  {
    method: 'get',
    path: '/:id/analytics',
    summary: 'Get the results of a campaign',
    returns: object('CampaignAnalytics', {
      ...strings('status', 'statusReason'),
      ...COUNT_FIELDS,
      byChannel: list(object('ChannelCounts', { channel: 'string', ...COUNT_FIELDS })),
      byVariant: list(
        object('VariantCounts', {
          variant: 'string',
          ...COUNT_FIELDS,
          openRate: RATE,
          clickRate: RATE,
        }),
      ),
      byLink: list(object('LinkCounts', { url: 'string', clicked: 'int' })),
      byHour: list(object('HourCounts', { hour: 'string', ...ints('sent', 'opened', 'clicked') })),
      byReason: list(object('ReasonCounts', { ...strings('status', 'reason'), count: 'int' })),
    }),
    input: oneCampaign,
  },
  campaignAnalytics,
)
