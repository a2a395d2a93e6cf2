// Every export of this file is an action.
import { z } from 'zod'

import { authorizeAudience, authorizeComposing } from '../access/notificationRules.ts'
import { invalid } from '../core/errors.ts'
import { type IdIn, label, oneOf } from '../core/input.ts'
import { settingsOf } from '../core/settings.ts'
import { VARIANTS } from '../core/vocabulary.ts'
import { previewAudience, resolveAudience } from '../notifications/audience/audience.ts'
import { aimedAt } from '../notifications/campaigns/admitCampaignWrite.ts'
import { campaignAnalytics } from '../notifications/campaigns/analytics.ts'
import { audienceInput, campaignInput } from '../notifications/campaigns/campaignInput.ts'
import { retryCampaign } from '../notifications/campaigns/campaignLifecycle.ts'
import { composeMessage } from '../notifications/campaigns/compose.ts'
import { previewMessage } from '../notifications/campaigns/previewMessage.ts'
import {
  readCampaign,
  saveDraft,
  sendCampaign,
  steerCampaign,
} from '../notifications/campaigns/sendCampaign.ts'
import { sendTest } from '../notifications/campaigns/testSend.ts'
import {
  describeTemplate,
  listActiveTemplates,
  listSegments,
} from '../notifications/catalogue/lookUp.ts'
import { configuredChannel } from '../notifications/channels/channels.ts'
import { defineAction } from './actions/callAction.ts'
import { checkingFields } from './campaignFields.ts'
import { noInput } from '../core/actions/inputs.ts'

const submission = (id: IdIn) => campaignInput(id).extend({ draftId: id('campaigns').nullish() })
const oneCampaign = (id: IdIn) => z.object({ id: id('campaigns') })

export const send = checkingFields(
  defineAction(
    {
      method: 'post',
      path: '',
      summary: 'Send or schedule a campaign',
      returns: 'Receipt',
      input: (id: IdIn) => submission(id).extend({ idempotencyKey: label(255).optional() }),
    },
    (req, { idempotencyKey, ...campaign }) => sendCampaign(req, campaign, { idempotencyKey }),
  ),
)

export const draft = checkingFields(
  defineAction(
    {
      method: 'post',
      path: '/draft',
      summary: 'Save a campaign as a draft',
      returns: 'Receipt',
      input: submission,
    },
    saveDraft,
  ),
)

export const templates = defineAction(
  {
    method: 'get',
    path: '/templates',
    summary: 'List the active templates',
    returns: 'Templates',
    input: noInput,
  },
  async (req) => {
    await authorizeComposing(req)
    return Promise.all((await listActiveTemplates(req)).map(describeTemplate))
  },
)

export const segments = defineAction(
  {
    method: 'get',
    path: '/segments',
    summary: 'List the saved segments',
    returns: 'Segments',
    input: noInput,
  },
  async (req) => {
    await authorizeComposing(req)
    return (await listSegments(req)).map(({ name, value, description, criteria }) => ({
      label: name,
      value,
      description,
      criteria,
    }))
  },
)

export const channels = defineAction(
  {
    method: 'get',
    path: '/channels',
    summary: 'List the channels',
    returns: 'Channels',
    input: noInput,
  },
  async (req) => {
    await authorizeComposing(req)
    return settingsOf(req.payload).channels.map(({ name }) => ({
      name,
      isConfigured: configuredChannel(req.payload, name) !== undefined,
    }))
  },
)

export const messagePreview = defineAction(
  {
    method: 'post',
    path: '/message-preview',
    summary: 'Render a message for one recipient',
    returns: 'MessagePreview',
    input: (id: IdIn) =>
      campaignInput(id).extend({ user: id('users').nullish(), variant: oneOf(VARIANTS).nullish() }),
  },
  previewMessage,
)

export const audiencePreview = checkingFields(
  defineAction(
    {
      method: 'post',
      path: '/audience-preview',
      summary: 'Count and sample an audience',
      returns: 'AudiencePreview',
      input: audienceInput,
    },
    async (req, who) => {
      await authorizeAudience(req, { node: aimedAt(who) })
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
    returns: 'TestOutcome',
    input: (id: IdIn) =>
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

const steer = (verb: string, status: 'paused' | 'sending' | 'cancelled', summary: string) =>
  defineAction(
    { method: 'post', path: `/:id/${verb}`, summary, returns: 'CampaignState', input: oneCampaign },
    (req, { id }) => steerCampaign(req, id, status),
  )

export const pause = steer('pause', 'paused', 'Pause a campaign')
export const resume = steer('resume', 'sending', 'Resume a paused campaign')
export const cancel = steer('cancel', 'cancelled', 'Cancel a campaign')

export const retry = defineAction(
  {
    method: 'post',
    path: '/:id/retry',
    summary: 'Retry the failed deliveries of a campaign',
    returns: 'CampaignState',
    input: oneCampaign,
  },
  (req, { id }) => retryCampaign(req, id),
)

export const analytics = defineAction(
  {
    method: 'get',
    path: '/:id/analytics',
    summary: 'Get the results of a campaign',
    returns: 'CampaignAnalytics',
    input: oneCampaign,
  },
  campaignAnalytics,
)
