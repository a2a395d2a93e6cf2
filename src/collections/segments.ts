import type { CollectionConfig } from 'payload'

import { composerAccess } from '../access/collectionAccess.ts'
import type { Settings } from '../core/settings.ts'
import { admitWrites } from '../hooks/admitWrites.ts'
import { recordDirectoryChanges } from '../hooks/directory.ts'
import { catalogueRules } from '../notifications/catalogue/admitCatalogueWrite.ts'
import { nameAndValue } from './contentFields.ts'
import { labelsOf, said } from './labels.ts'
import { defineCollection, jsonField } from './shared.ts'

export const segments = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.segments,
    labels: labelsOf('segments'),
    admin: {
      useAsTitle: 'name',
      defaultColumns: ['name', 'value', 'description'],
      description: said('recordsAbout_segments'),
    },
    access: composerAccess,
    hooks: {
      ...recordDirectoryChanges('segment', ['name', 'value', 'criteria']),
      beforeOperation: [admitWrites(catalogueRules('segments'))],
    },
    fields: [
      nameAndValue(),
      { name: 'description', type: 'textarea' },
      jsonField('criteria', said('fieldHint_criteria')),
    ],
  })
