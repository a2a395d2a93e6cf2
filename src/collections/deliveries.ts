import type { CollectionConfig, Field } from 'payload'

import { deliveryAccess } from '../access/collectionAccess.ts'
import { gateField } from '../access/gate.ts'
import type { Settings } from '../core/settings.ts'
import { DELIVERY_STATUSES } from '../core/vocabulary.ts'
import { refuseWrites } from '../hooks/checkWrites.ts'
import { labelsOf, translatedLabel } from './labels.ts'
import { defineCollection, labelledOptions, relationshipField, WITH_TIME } from './shared.ts'

export const deliveries = ({ slugs }: Settings): CollectionConfig =>
  defineCollection({
    slug: slugs.deliveries,
    labels: labelsOf('deliveries'),
    admin: {
      useAsTitle: 'message',
      defaultColumns: ['message', 'user', 'channel', 'status', 'reason', 'sentAt'],
      description: translatedLabel('recordsAbout_deliveries'),
    },
    access: deliveryAccess,
    graphQL: { disableMutations: true },
    hooks: { beforeOperation: [refuseWrites('Deliveries are written only by sending a message.')] },
    indexes: [
      { fields: ['message', 'user', 'channel'], unique: true },
      { fields: ['campaign', 'status'] },
    ],
    fields: [
      { name: 'message', type: 'text', required: true },
      relationshipField('campaign', slugs.campaigns),
      relationshipField('user', slugs.users),
      {
        name: 'node',
        type: 'relationship',
        relationTo: slugs.nodes,
        maxDepth: 0,
        admin: { hidden: true },
      },
      { name: 'variant', type: 'text' },
      { name: 'channel', type: 'text', required: true },
      {
        name: 'status',
        type: 'select',
        required: true,
        options: labelledOptions('deliveryStatus', DELIVERY_STATUSES),
        defaultValue: 'queued',
      },
      { name: 'reason', type: 'text' },
      { name: 'attempts', type: 'number', required: true, defaultValue: 0 },
      { name: 'priority', type: 'number', required: true, hidden: true },
      { name: 'dueAt', type: 'date', admin: WITH_TIME },
      ...['sentAt', 'openedAt', 'clickedAt', 'unsubscribedAt'].map((name): Field => ({
        name,
        type: 'date',
        admin: WITH_TIME,
      })),
      gateField(),
    ],
  })
