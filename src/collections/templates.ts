import type { CollectionConfig } from 'payload'

import { composerAccess } from '../access/collectionAccess.ts'
import type { Settings } from '../core/settings.ts'
import { checkWrites } from '../hooks/checkWrites.ts'
import { recordDirectoryChanges } from '../hooks/directory.ts'
import { catalogueRules } from '../notifications/catalogue/checkCatalogueWrite.ts'
import { contentFields, nameAndValue } from './contentFields.ts'
import { labelsOf, translatedLabel } from './labels.ts'
import { defineCollection, jsonField } from './shared.ts'

export const templates = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.templates,
    labels: labelsOf('templates'),
    admin: {
      useAsTitle: 'name',
      defaultColumns: ['name', 'value', 'subject', 'isActive'],
      description: translatedLabel('recordsAbout_templates'),
    },
    access: composerAccess,
    hooks: {
      ...recordDirectoryChanges('template', [
        'name',
        'value',
        'subject',
        'emailContent',
        'callToActionUrl',
        'isActive',
      ]),
      beforeOperation: [checkWrites(catalogueRules('templates'))],
    },
    fields: [
      nameAndValue(),
      { name: 'subject', type: 'text' },
      ...contentFields(),
      jsonField('variables', translatedLabel('fieldHint_variables')),
      { name: 'isActive', type: 'checkbox', defaultValue: true },
    ],
  })
