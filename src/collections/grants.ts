import type { CollectionConfig } from 'payload'

import { grantAccess } from '../access/collectionAccess.ts'
import { gateField } from '../access/gate.ts'
import type { Settings } from '../core/settings.ts'
import { LEVELS } from '../core/vocabulary.ts'
import {
  afterGrantChange,
  beforeGrantChange,
  checkGrantWrites,
  recordRevocation,
} from '../hooks/grants.ts'
import { labelsOf, translatedLabel } from './labels.ts'
import {
  asDerivedFields,
  defineCollection,
  jsonField,
  labelledOptions,
  relationshipField,
  WITH_TIME,
} from './shared.ts'

export const grants = ({ slugs }: Settings): CollectionConfig =>
  defineCollection({
    slug: slugs.grants,
    labels: labelsOf('grants'),
    admin: {
      defaultColumns: ['id', 'node', 'user', 'role', 'department', 'level', 'expiresAt'],
      description: translatedLabel('recordsAbout_grants'),
    },
    access: grantAccess,
    hooks: {
      beforeOperation: [checkGrantWrites],
      beforeChange: [beforeGrantChange],
      afterChange: [afterGrantChange],
      beforeDelete: [recordRevocation],
    },
    fields: [
      relationshipField('node', slugs.nodes, { required: true }),
      {
        type: 'row',
        fields: [
          relationshipField('user', slugs.users),
          relationshipField('role', slugs.roles),
          relationshipField('department', slugs.departments),
        ],
      },
      { name: 'level', type: 'select', required: true, options: labelledOptions('level', LEVELS) },
      {
        type: 'row',
        fields: [
          { name: 'startsAt', type: 'date', admin: WITH_TIME },
          { name: 'expiresAt', type: 'date', index: true, admin: WITH_TIME },
        ],
      },
      jsonField('conditions', translatedLabel('fieldHint_conditions')),
      {
        type: 'row',
        fields: asDerivedFields([
          relationshipField('grantedBy', slugs.users),
          relationshipField('request', slugs.requests),
        ]),
      },
      { name: 'remindedAt', type: 'date', hidden: true },
      { name: 'awaitsStart', type: 'checkbox', hidden: true, index: true },
      gateField(),
    ],
  })
