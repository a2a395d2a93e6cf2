import type { CollectionConfig } from 'payload'

import { directoryAccess } from '../access/collectionAccess.ts'
import type { Settings } from '../core/settings.ts'
import { checkWrites } from '../hooks/checkWrites.ts'
import { recordDirectoryChanges, requireSystemAdminToWrite } from '../hooks/directory.ts'
import { catalogueRules } from '../notifications/catalogue/checkCatalogueWrite.ts'
import { nameAndValue } from './contentFields.ts'
import { labelsOf, translatedLabel } from './labels.ts'
import { defineCollection, unlessSystemAdmin } from './shared.ts'

export const categories = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.categories,
    labels: labelsOf('categories'),
    admin: {
      hidden: unlessSystemAdmin(settings),
      useAsTitle: 'name',
      defaultColumns: ['name', 'value', 'essential', 'description'],
      description: translatedLabel('recordsAbout_categories'),
    },
    access: directoryAccess,
    hooks: {
      ...recordDirectoryChanges('category', ['name', 'value', 'essential']),
      beforeOperation: [requireSystemAdminToWrite, checkWrites(catalogueRules('categories'))],
    },
    fields: [
      nameAndValue(),
      { name: 'description', type: 'textarea' },
      {
        name: 'essential',
        type: 'checkbox',
        defaultValue: false,
        admin: {
          description: translatedLabel('fieldHint_essential'),
        },
      },
    ],
  })
