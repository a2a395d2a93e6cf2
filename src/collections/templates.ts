import type { CollectionConfig } from 'payload'

import { composerAccess } from '../access/collectionAccess.ts'
import type { Settings } from '../core/settings.ts'
import { admitWrites } from '../hooks/admitWrites.ts'
import { recordDirectoryChanges } from '../hooks/directory.ts'
import { catalogueRules } from '../notifications/catalogue/admitCatalogueWrite.ts'
import { contentFields, nameAndValue } from './contentFields.ts'
import { defineCollection, jsonField } from './shared.ts'

export const templates = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.templates,
    labels: { singular: 'Template', plural: 'Templates' },
    admin: {
      useAsTitle: 'name',
      defaultColumns: ['name', 'value', 'subject', 'isActive'],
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
      jsonField(
        'variables',
        'The names that it needs, such as ["code"], or their defaults, such as {"code": "A1"}.',
      ),
      { name: 'isActive', type: 'checkbox', defaultValue: true },
    ],
  })
