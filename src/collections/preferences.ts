import type { CollectionConfig } from 'payload'

import { preferenceAccess } from '../access/collectionAccess.ts'
import { clientComponent } from '../core/panel.ts'
import type { Settings } from '../core/settings.ts'
import { admitWrites } from '../hooks/admitWrites.ts'
import { recordDirectoryChanges } from '../hooks/directory.ts'
import {
  admitPreferences,
  admitPreferencesChange,
  admitPreferencesRemoval,
} from '../notifications/consent/admitPreferencesWrite.ts'
import { labelsOf, said } from './labels.ts'
import { defineCollection, derived, jsonField, pointsAt, unlessSystemAdmin } from './shared.ts'

export const preferences = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.preferences,
    labels: labelsOf('preferences'),
    admin: {
      hidden: unlessSystemAdmin(settings),
      defaultColumns: ['id', 'user', 'optOuts', 'timezone'],
      description: said('recordsAbout_preferences'),
      components: { views: { list: { Component: clientComponent('PlainList') } } },
    },
    access: preferenceAccess,
    hooks: {
      ...recordDirectoryChanges('preferences', ['user', 'optOuts']),
      beforeOperation: [
        admitWrites({
          create: admitPreferences,
          update: admitPreferencesChange,
          delete: admitPreferencesRemoval,
        }),
      ],
    },
    fields: [
      ...derived([pointsAt('user', settings.slugs.users, { unique: true })]),
      jsonField('optOuts', said('fieldHint_optOuts')),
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
