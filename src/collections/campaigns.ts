import type { CollectionConfig, Field, JSONField } from 'payload'

import { campaignAccess } from '../access/collectionAccess.ts'
import { gateField } from '../access/gate.ts'
import { clientComponent } from '../core/panel.ts'
import type { Settings } from '../core/settings.ts'
import {
  AUDIENCE_STATUSES,
  AUDIENCE_TYPES,
  CAMPAIGN_STATUSES,
  CAMPAIGN_TYPES,
  CONTENT_TYPES,
  DELIVERY_TYPES,
  PRIORITIES,
} from '../core/vocabulary.ts'
import {
  afterCampaignChange,
  beforeCampaignChange,
  checkCampaignWrites,
} from '../hooks/campaigns.ts'
import { contentFields } from './contentFields.ts'
import { labelsOf, translatedLabel } from './labels.ts'
import {
  asDerivedFields,
  defineCollection,
  jsonField,
  labelledOptions,
  relationshipField,
  WITH_TIME,
} from './shared.ts'

const text = (name: string, description?: string): Field => ({
  name,
  type: 'text',
  admin: { description },
})
const texts = (name: string, description: string): Field => ({
  name,
  type: 'text',
  hasMany: true,
  admin: { description },
})
const time = (name: string): Field => ({ name, type: 'date', admin: WITH_TIME })
const checkbox = (name: string, defaultValue: boolean): Field => ({
  name,
  type: 'checkbox',
  defaultValue,
})
const choice = (name: string, options: readonly string[], defaultValue?: string): Field => ({
  name,
  type: 'select',
  options: [...options],
  defaultValue,
})

// Pasted text is a JSON value too, though Payload's own check would try to parse it.
const specificUsers = (): JSONField => ({
  ...jsonField('specificUsers', 'A list of emails, usernames or ids.'),
  validate: () => true,
})

const submittedFields = ({ slugs, channels }: Settings): Field[] => [
  text('title'),
  text('category', "A category's value, such as marketing."),
  texts('channels', `Any of ${channels.map(({ name }) => name).join(', ')}.`),
  choice('type', CAMPAIGN_TYPES, 'bulk'),
  choice('priority', PRIORITIES, 'medium'),

  choice('deliveryType', DELIVERY_TYPES),
  text('timezone'),
  time('scheduledAt'),
  time('expiresAt'),

  choice('audienceType', AUDIENCE_TYPES),
  specificUsers(),
  texts('userSegments', "Segments' values, such as new_users."),
  relationshipField('node', slugs.nodes),
  choice('userStatus', AUDIENCE_STATUSES),
  text('registrationPeriod', 'Joined within this many days.'),
  checkbox('excludeUnsubscribed', true),
  checkbox('respectDoNotDisturb', true),

  choice('contentType', CONTENT_TYPES),
  text('selectedTemplate', "A template's value, such as welcome."),
  text('emailSubject'),
  ...contentFields(),
  jsonField('variables'),

  checkbox('enableTracking', false),
  checkbox('enableAbTesting', false),
  text('abTestName'),
  { name: 'abTestSplit', type: 'number', admin: { description: 'The percentage that gets A.' } },
  jsonField('variantB', 'The content fields that differ for B.'),
]

export const campaigns = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.campaigns,
    labels: labelsOf('campaigns'),
    admin: {
      useAsTitle: 'title',
      defaultColumns: ['title', 'status', 'category', 'estimatedReach', 'actualSent', 'sentAt'],
      description: translatedLabel('recordsAbout_campaigns'),
      components: {
        views: {
          list: { Component: clientComponent('PlainList') },
          edit: { default: { Component: clientComponent('CampaignRedirect') } },
        },
      },
    },
    access: campaignAccess,
    hooks: {
      beforeOperation: [checkCampaignWrites],
      beforeChange: [beforeCampaignChange],
      afterChange: [afterCampaignChange],
    },
    fields: [
      ...submittedFields(settings),
      {
        name: 'status',
        type: 'select',
        options: labelledOptions('campaignStatus', CAMPAIGN_STATUSES),
        defaultValue: 'draft',
        index: true,
        admin: { description: 'Saving a draft as "sending" sends it.' },
      },
      ...asDerivedFields([
        { name: 'statusReason', type: 'textarea' },
        { name: 'estimatedReach', type: 'number' },
        { name: 'actualSent', type: 'number' },
        jsonField('warnings'),
        relationshipField('createdBy', settings.slugs.users),
        relationshipField('sentBy', settings.slugs.users),
        time('startedAt'),
        time('sentAt'),
      ]),
      { name: 'wallClock', type: 'json', hidden: true },
      gateField(),
    ],
  })
