import type { CollectionConfig } from 'payload'

import { directoryAccess } from '../access/collectionAccess.ts'
import type { Settings } from '../core/settings.ts'
import { adminOnlyListHooks } from '../hooks/directory.ts'
import { labelsOf, translatedLabel } from './labels.ts'
import { defineCollection, directoryName, unlessSystemAdmin } from './shared.ts'

export const departments = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.departments,
    labels: labelsOf('departments'),
    admin: {
      hidden: unlessSystemAdmin(settings),
      useAsTitle: 'name',
      defaultColumns: ['name', 'admins'],
      description: translatedLabel('recordsAbout_departments'),
    },
    access: directoryAccess,
    hooks: adminOnlyListHooks('department', ['name', 'admins']),
    fields: [
      directoryName(),
      {
        name: 'admins',
        type: 'relationship',
        relationTo: settings.slugs.users,
        hasMany: true,
        admin: {
          description: translatedLabel('fieldHint_admins'),
        },
      },
    ],
  })
