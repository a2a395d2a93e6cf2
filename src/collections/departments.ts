import type { CollectionConfig } from 'payload'

import { directoryAccess } from '../access/collectionAccess.ts'
import type { Settings } from '../core/settings.ts'
import { keptBySystemAdmins } from '../hooks/directory.ts'
import { labelsOf, said } from './labels.ts'
import { defineCollection, directoryName, unlessSystemAdmin } from './shared.ts'

export const departments = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.departments,
    labels: labelsOf('departments'),
    admin: {
      hidden: unlessSystemAdmin(settings),
      useAsTitle: 'name',
      defaultColumns: ['name', 'admins'],
      description: said('recordsAbout_departments'),
    },
    access: directoryAccess,
    hooks: keptBySystemAdmins('department', ['name', 'admins']),
    fields: [
      directoryName(),
      {
        name: 'admins',
        type: 'relationship',
        relationTo: settings.slugs.users,
        hasMany: true,
        admin: {
          description: said('fieldHint_admins'),
        },
      },
    ],
  })
