import type { CollectionConfig } from 'payload'

import { suppressionAccess } from '../access/collectionAccess.ts'
import type { Settings } from '../core/settings.ts'
import { recordDirectoryChanges } from '../hooks/directory.ts'
import { labelsOf, translatedLabel } from './labels.ts'
import { defineCollection } from './shared.ts'

export const suppressions = ({ slugs }: Settings): CollectionConfig =>
  defineCollection({
    slug: slugs.suppressions,
    labels: labelsOf('suppressions'),
    admin: {
      useAsTitle: 'address',
      defaultColumns: ['address', 'reason', 'createdAt'],
      description: translatedLabel('recordsAbout_suppressions'),
    },
    access: suppressionAccess,
    hooks: recordDirectoryChanges('suppression', ['address']),
    fields: [
      { name: 'address', type: 'text', required: true, unique: true },
      { name: 'reason', type: 'text' },
    ],
  })
