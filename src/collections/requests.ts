import type { CollectionConfig } from 'payload'

import { requestAccess } from '../access/collectionAccess.ts'
import { gateField } from '../access/gate.ts'
import type { Settings } from '../core/settings.ts'
import { DURATIONS, REQUEST_STATUSES, REQUESTABLE_LEVELS } from '../core/vocabulary.ts'
import { admitRequestWrites, completeRequest, followRequest } from '../hooks/requests.ts'
import { defineCollection, derived, pointsAt, WITH_TIME } from './shared.ts'

const levels = [...REQUESTABLE_LEVELS]
const durations = [...DURATIONS]

export const requests = ({ slugs }: Settings): CollectionConfig =>
  defineCollection({
    slug: slugs.requests,
    labels: { singular: 'Request', plural: 'Requests' },
    admin: {
      group: 'Documents',
      useAsTitle: 'nodeName',
      defaultColumns: ['nodeName', 'user', 'requestedLevel', 'duration', 'status', 'createdAt'],
      description: 'The access that you have asked for, and the requests that you can decide.',
    },
    access: requestAccess,
    hooks: {
      beforeOperation: [admitRequestWrites],
      beforeChange: [completeRequest],
      afterChange: [followRequest],
    },
    fields: [
      { name: 'nodeName', type: 'text', label: 'Item', admin: { readOnly: true } },
      {
        name: 'node',
        type: 'relationship',
        relationTo: slugs.nodes,
        required: true,
        admin: { hidden: true },
      },
      {
        type: 'row',
        fields: derived([
          pointsAt('user', slugs.users, { label: 'Requester' }),
          { name: 'requestedLevel', type: 'select', options: levels },
          { name: 'duration', type: 'select', options: durations },
        ]),
      },
      ...derived([
        { name: 'justification', type: 'textarea', required: true },
        { name: 'status', type: 'select', options: [...REQUEST_STATUSES], index: true },
      ]),
      {
        type: 'row',
        fields: derived([
          { name: 'grantedLevel', type: 'select', options: levels },
          { name: 'grantedDuration', type: 'select', options: durations },
          { name: 'expiresAt', type: 'date', admin: WITH_TIME },
        ]),
      },
      ...derived([{ name: 'responseNote', type: 'textarea' }]),
      {
        type: 'row',
        fields: derived([
          pointsAt('respondedBy', slugs.users),
          { name: 'respondedAt', type: 'date', admin: WITH_TIME },
        ]),
      },
      // The key of a copied link, which is read when asking and never stored.
      { name: 'key', type: 'text', virtual: true, admin: { hidden: true } },
      gateField(),
    ],
  })
