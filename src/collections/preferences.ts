import type { CollectionConfig } from 'payload'

import { preferenceAccess } from '../access/collectionAccess.ts'
import { clientComponent } from '../core/panel.ts'
import type { Settings } from '../core/settings.ts'
import { checkWrites } from '../hooks/checkWrites.ts'
import { recordDirectoryChanges } from '../hooks/directory.ts'
import {
  checkPreferencesCreate,
  checkPreferencesDelete,
  checkPreferencesUpdate,
} from '../notifications/consent/checkPreferencesWrite.ts'
import { labelsOf, translatedLabel } from './labels.ts'
import {
  asDerivedFields,
  defineCollection,
  jsonField,
  relationshipField,
  unlessSystemAdmin,
} from './shared.ts'

export const preferences = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.preferences,
    labels: labelsOf('preferences'),
    admin: {
      hidden: unlessSystemAdmin(settings),
      defaultColumns: ['id', 'user', 'optOuts', 'timezone'],
      description: translatedLabel('recordsAbout_preferences'),
      components: { views: { list: { Component: clientComponent('PlainList') } } },
    },
    access: preferenceAccess,
    hooks: {
      ...recordDirectoryChanges('preferences', ['user', 'optOuts']),
      beforeOperation: [
        checkWrites({
          create: checkPreferencesCreate,
          update: checkPreferencesUpdate,
          delete: checkPreferencesDelete,
        }),
      ],
    },
    fields: [
      ...asDerivedFields([relationshipField('user', settings.slugs.users, { unique: true })]),
      jsonField('optOuts', translatedLabel('fieldHint_optOuts')),
      { name: 'timezone', type: 'text' },
      {
        name: 'quietHours',
        type: 'group',
        fields: [
          {
            type: 'row',
            fields: [
              { name: 'start', type: 'text' },
              { name: 'end', type: 'text' },
            ],
          },
        ],
      },
    ],
  })
