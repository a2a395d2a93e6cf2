import type { CollectionConfig } from 'payload'

import { directoryAccess } from '../access/collectionAccess.ts'
import type { Settings } from '../core/settings.ts'
import { admitWrites } from '../hooks/admitWrites.ts'
import { admitSystemAdmins, recordDirectoryChanges } from '../hooks/directory.ts'
import { catalogueRules } from '../notifications/catalogue/admitCatalogueWrite.ts'
import { nameAndValue } from './contentFields.ts'
import { labelsOf, said } from './labels.ts'
import { defineCollection, unlessSystemAdmin } from './shared.ts'

export const categories = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.categories,
    labels: labelsOf('categories'),
    admin: {
      hidden: unlessSystemAdmin(settings),
      useAsTitle: 'name',
      defaultColumns: ['name', 'value', 'essential', 'description'],
      description: said('recordsAbout_categories'),
    },
    access: directoryAccess,
    hooks: {
      ...recordDirectoryChanges('category', ['name', 'value', 'essential']),
      beforeOperation: [admitSystemAdmins, admitWrites(catalogueRules('categories'))],
    },
    fields: [
      nameAndValue(),
      { name: 'description', type: 'textarea' },
      {
        name: 'essential',
        type: 'checkbox',
        defaultValue: false,
        admin: {
          description: said('fieldHint_essential'),
        },
      },
    ],
  })
