import type { CollectionConfig } from 'payload'

import { directoryAccess } from '../access/collectionAccess.ts'
import type { Settings } from '../core/settings.ts'
import { recordDirectoryChanges } from '../hooks/directory.ts'
import { defineCollection, directoryName, unlessSystemAdmin } from './shared.ts'

export const departments = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.departments,
    labels: { singular: 'Department', plural: 'Departments' },
    admin: {
      hidden: unlessSystemAdmin(settings),
      useAsTitle: 'name',
      defaultColumns: ['name', 'admins'],
    },
    access: directoryAccess,
    hooks: recordDirectoryChanges('department', ['name', 'admins']),
    fields: [
      directoryName(),
      {
        name: 'admins',
        type: 'relationship',
        relationTo: settings.slugs.users,
        hasMany: true,
        admin: {
          description: 'They have every ability on the items that belong to this department.',
        },
      },
    ],
  })
