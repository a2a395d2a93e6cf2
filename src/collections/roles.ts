import type { CollectionConfig } from 'payload'

import { directoryAccess } from '../access/collectionAccess.ts'
import type { Settings } from '../core/settings.ts'
import { CAPABILITIES } from '../core/vocabulary.ts'
import { adminOnlyListHooks } from '../hooks/directory.ts'
import { labelsOf, translatedLabel } from './labels.ts'
import { defineCollection, directoryName, labelledOptions, unlessSystemAdmin } from './shared.ts'

export const roles = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.roles,
    labels: labelsOf('roles'),
    admin: {
      hidden: unlessSystemAdmin(settings),
      useAsTitle: 'name',
      defaultColumns: ['name', 'capabilities', 'description'],
      description: translatedLabel('recordsAbout_roles'),
    },
    access: directoryAccess,
    hooks: adminOnlyListHooks('role', ['name', 'description', 'capabilities']),
    fields: [
      directoryName(),
      { name: 'description', type: 'textarea', maxLength: 1000 },
      {
        name: 'capabilities',
        type: 'select',
        hasMany: true,
        options: labelledOptions('capability', CAPABILITIES),
      },
    ],
  })
