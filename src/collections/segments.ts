import type { CollectionConfig } from 'payload'

import { composerAccess } from '../access/collectionAccess.ts'
import type { Settings } from '../core/settings.ts'
import { checkWrites } from '../hooks/checkWrites.ts'
import { recordDirectoryChanges } from '../hooks/directory.ts'
import { catalogueRules } from '../notifications/catalogue/checkCatalogueWrite.ts'
import { nameAndValue } from './contentFields.ts'
import { labelsOf, translatedLabel } from './labels.ts'
import { defineCollection, jsonField } from './shared.ts'

export const segments = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.segments,
    labels: labelsOf('segments'),
    admin: {
      useAsTitle: 'name',
      defaultColumns: ['name', 'value', 'description'],
      description: translatedLabel('recordsAbout_segments'),
    },
    access: composerAccess,
    hooks: {
      ...recordDirectoryChanges('segment', ['name', 'value', 'criteria']),
      beforeOperation: [checkWrites(catalogueRules('segments'))],
    },
    fields: [
      nameAndValue(),
      { name: 'description', type: 'textarea' },
      jsonField('criteria', translatedLabel('fieldHint_criteria')),
    ],
  })
