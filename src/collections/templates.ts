import type { CollectionConfig } from 'payload'

import { composerAccess } from '../access/collectionAccess.ts'
import type { Settings } from '../core/settings.ts'
import { admitWrites } from '../hooks/admitWrites.ts'
import { recordDirectoryChanges } from '../hooks/directory.ts'
import { catalogueRules } from '../notifications/catalogue/admitCatalogueWrite.ts'
import { contentFields, nameAndValue } from './contentFields.ts'
import { labelsOf, said } from './labels.ts'
import { defineCollection, jsonField } from './shared.ts'

export const templates = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.templates,
    labels: labelsOf('templates'),
    admin: {
      useAsTitle: 'name',
      defaultColumns: ['name', 'value', 'subject', 'isActive'],
      description: said('recordsAbout_templates'),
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
      beforeOperation: [admitWrites(catalogueRules('templates'))],
    },
    fields: [
      nameAndValue(),
      { name: 'subject', type: 'text' },
      ...contentFields(),
      jsonField('variables', said('fieldHint_variables')),
      { name: 'isActive', type: 'checkbox', defaultValue: true },
    ],
  })
