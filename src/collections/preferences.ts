import type { CollectionConfig } from 'payload'

import { preferenceAccess } from '../access/collectionAccess.ts'
import type { Settings } from '../core/settings.ts'
import { admitWrites } from '../hooks/admitWrites.ts'
import { recordDirectoryChanges } from '../hooks/directory.ts'
import {
  admitPreferences,
  admitPreferencesChange,
  admitPreferencesRemoval,
} from '../notifications/consent/preferences.ts'
import { defineCollection, derived, jsonField, pointsAt, unlessSystemAdmin } from './shared.ts'

export const preferences = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.preferences,
    labels: { singular: 'Preferences', plural: 'Preferences' },
    admin: {
      hidden: unlessSystemAdmin(settings),
      defaultColumns: ['id', 'user', 'optOuts', 'timezone'],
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
      jsonField(
        'optOuts',
        'Such as [{"category": "marketing", "channel": "email"}]. Null means all.',
      ),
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
