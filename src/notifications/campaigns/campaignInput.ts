import { z } from 'zod'

import {
  clearable,
  type IdSchemaFor,
  jsonObject,
  label,
  oneOf,
  text,
  timeZone,
  wholeNumber,
  yesOrNo,
} from '../../core/input.ts'
import type { Id } from '../../core/types.ts'
import {
  AUDIENCE_STATUSES,
  AUDIENCE_TYPES,
  CAMPAIGN_TYPES,
  type CampaignStatus,
  CONTENT_TYPES,
  DELIVERY_TYPES,
  PRIORITIES,
} from '../../core/vocabulary.ts'
import { contentInput } from '../content/source.ts'
import type { LocalTimes } from './times.ts'

const MAX_PASTED_LENGTH = 900_000

/** A form gives a single choice as it is. */
const values = z.preprocess(
  (given: string | string[]) => (typeof given === 'string' ? [given] : given),
  z
    .array(label(100), { error: 'must be a list' })
    .max(100)
    .transform((list) => [...new Set(list)]),
)

const specificUsers = z.union(
  [
    text(MAX_PASTED_LENGTH),
    z.int().transform((id) => [id]),
    z.array(z.union([text(1000), z.int()])),
  ],
  {
    error: 'must be a list, or pasted text, of emails, usernames or ids',
  },
)

const PERIOD = 'must be a number of days, such as 30 or 30d'
const period = z
  .union([z.int(), z.string()], { error: PERIOD })
  .transform(String)
  .refine((value) => /^(all|[1-9]\d{0,4}d?)$/.test(value), PERIOD)

/** Read by `resolveTimes`, once the zone is known. */
const time = z.union([text(40), z.date().transform((date) => date.toISOString())], {
  error: 'must be an ISO 8601 time',
})

export const audienceInput = (id: IdSchemaFor) =>
  z
    .object({
      category: clearable(label(100)),
      channels: clearable(values),
      audienceType: clearable(oneOf(AUDIENCE_TYPES)),
      specificUsers: clearable(specificUsers),
      userSegments: clearable(values),
      node: clearable(id('nodes')),
      userStatus: clearable(oneOf(AUDIENCE_STATUSES)),
      registrationPeriod: clearable(period),
      excludeUnsubscribed: clearable(yesOrNo),
      respectDoNotDisturb: clearable(yesOrNo),
    })
    .partial()

const contentFields = z
  .object({
    contentType: clearable(oneOf(CONTENT_TYPES)),
    selectedTemplate: clearable(label(100)),
    ...contentInput.shape,
    variables: clearable(jsonObject),
  })
  .partial()

/** Any part of a campaign. What a whole one needs is checked when it is sent. */
export const campaignInput = (id: IdSchemaFor) =>
  z
    .object({
      title: clearable(label(255)),
      type: clearable(oneOf(CAMPAIGN_TYPES)),
      priority: clearable(oneOf(PRIORITIES)),
      deliveryType: clearable(oneOf(DELIVERY_TYPES)),
      scheduledAt: clearable(time),
      timezone: clearable(timeZone),
      expiresAt: clearable(time),
      ...audienceInput(id).shape,
      ...contentFields.shape,
      enableTracking: clearable(yesOrNo),
      enableAbTesting: clearable(yesOrNo),
      abTestSplit: clearable(wholeNumber(0, 100)),
      abTestName: clearable(label(255)),
      variantB: clearable(contentFields.strict()),
    })
    .partial()

export type CampaignInput = z.output<ReturnType<typeof campaignInput>>

export type StoredCampaign = CampaignInput & {
  id: Id
  status: CampaignStatus
  /** Why it is held, or why it failed to start. */
  statusReason: string | null
  estimatedReach: number | null
  actualSent: number | null
  warnings: string[] | null
  createdBy: Id | null
  /** Who sent or scheduled it. Null for trusted host code. */
  sentBy: Id | null
  startedAt: string | null
  sentAt: string | null
  wallClock: LocalTimes | null
}

export const DERIVED_FIELDS = [
  'id',
  'createdAt',
  'updatedAt',
  'statusReason',
  'estimatedReach',
  'actualSent',
  'warnings',
  'createdBy',
  'sentBy',
  'startedAt',
  'sentAt',
  'wallClock',
]
