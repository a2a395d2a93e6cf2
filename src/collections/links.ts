import type { CollectionConfig } from 'payload'

import { linkAccess } from '../access/collectionAccess.ts'
import { gateField } from '../access/gate.ts'
import type { Settings } from '../core/settings.ts'
import { linkRules } from '../documents/links/shareLinks.ts'
import { checkWrites } from '../hooks/checkWrites.ts'
import { labelsOf, translatedLabel } from './labels.ts'
import { defineCollection, labelledOptions, relationshipField, WITH_TIME } from './shared.ts'

export const links = ({ slugs }: Settings): CollectionConfig =>
  defineCollection({
    slug: slugs.links,
    labels: labelsOf('links'),
    admin: {
      defaultColumns: ['id', 'node', 'level', 'expiresAt', 'hasPassword', 'createdBy'],
      description: translatedLabel('recordsAbout_links'),
    },
    access: linkAccess,
    hooks: { beforeOperation: [checkWrites(linkRules)] },
    fields: [
      relationshipField('node', slugs.nodes, { required: true }),
      {
        name: 'level',
        type: 'select',
        required: true,
        options: labelledOptions('level', ['view', 'download']),
      },
      { name: 'expiresAt', type: 'date', admin: WITH_TIME },
      { name: 'hasPassword', type: 'checkbox' },
      relationshipField('createdBy', slugs.users, { required: true }),
      { name: 'tokenHash', type: 'text', required: true, unique: true, hidden: true },
      { name: 'passwordHash', type: 'text', hidden: true },
      { name: 'attempts', type: 'number', hidden: true },
      { name: 'attemptsSince', type: 'date', hidden: true },
      gateField(),
    ],
  })
