import type { CollectionConfig } from 'payload'

import { suppressionAccess } from '../access/collectionAccess.ts'
import type { Settings } from '../core/settings.ts'
import { recordDirectoryChanges } from '../hooks/directory.ts'
import { defineCollection } from './shared.ts'

export const suppressions = ({ slugs }: Settings): CollectionConfig =>
  defineCollection({
    slug: slugs.suppressions,
    labels: { singular: 'Suppressed address', plural: 'Suppressed addresses' },
    admin: {
      useAsTitle: 'address',
      defaultColumns: ['address', 'reason', 'createdAt'],
      description: 'Mail to these bounced, so no more is sent. Delete one to try it again.',
    },
    access: suppressionAccess,
    hooks: recordDirectoryChanges('suppression', ['address']),
    fields: [
      { name: 'address', type: 'text', required: true, unique: true },
      { name: 'reason', type: 'text' },
    ],
  })
