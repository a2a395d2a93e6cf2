import type { CollectionConfig } from 'payload'

import { grantAccess } from '../access/collectionAccess.ts'
import { gateField } from '../access/gate.ts'
import type { Settings } from '../core/settings.ts'
import { LEVELS } from '../core/vocabulary.ts'
import { admitGrantWrites, completeGrant, recordGrant, recordRevocation } from '../hooks/grants.ts'
import { labelsOf, said } from './labels.ts'
import { defineCollection, derived, jsonField, labelled, pointsAt, WITH_TIME } from './shared.ts'

export const grants = ({ slugs }: Settings): CollectionConfig =>
  defineCollection({
    slug: slugs.grants,
    labels: labelsOf('grants'),
    admin: {
      defaultColumns: ['id', 'node', 'user', 'role', 'department', 'level', 'expiresAt'],
      description: said('recordsAbout_grants'),
    },
    access: grantAccess,
    hooks: {
      beforeOperation: [admitGrantWrites],
      beforeChange: [completeGrant],
      afterChange: [recordGrant],
      beforeDelete: [recordRevocation],
    },
    fields: [
      pointsAt('node', slugs.nodes, { required: true }),
      {
        type: 'row',
        fields: [
          pointsAt('user', slugs.users),
          pointsAt('role', slugs.roles),
          pointsAt('department', slugs.departments),
        ],
      },
      { name: 'level', type: 'select', required: true, options: labelled('level', LEVELS) },
      {
        type: 'row',
        fields: [
          { name: 'startsAt', type: 'date', admin: WITH_TIME },
          { name: 'expiresAt', type: 'date', index: true, admin: WITH_TIME },
        ],
      },
      jsonField('conditions', said('fieldHint_conditions')),
      {
        type: 'row',
        fields: derived([pointsAt('grantedBy', slugs.users), pointsAt('request', slugs.requests)]),
      },
      { name: 'remindedAt', type: 'date', hidden: true },
      { name: 'awaitsStart', type: 'checkbox', hidden: true, index: true },
      gateField(),
    ],
  })
