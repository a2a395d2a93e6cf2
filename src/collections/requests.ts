import type { CollectionConfig } from 'payload'

import { requestAccess } from '../access/collectionAccess.ts'
import { gateField } from '../access/gate.ts'
import { clientComponent } from '../core/panel.ts'
import type { Settings } from '../core/settings.ts'
import { DURATIONS, REQUEST_STATUSES, REQUESTABLE_LEVELS } from '../core/vocabulary.ts'
import { afterRequestChange, beforeRequestChange, checkRequestWrites } from '../hooks/requests.ts'
import { labelsOf, translatedLabel } from './labels.ts'
import {
  asDerivedFields,
  defineCollection,
  labelledOptions,
  nodeNameField,
  relationshipField,
  WITH_TIME,
} from './shared.ts'

const levels = labelledOptions('level', REQUESTABLE_LEVELS)
const durations = labelledOptions('duration', DURATIONS)

/** Keeps the fields of an answer off the page until there is one. */
const onceSet = (field: string) => ({
  condition: (data: Record<string, unknown>) => Boolean(data[field]),
})

export const requests = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.requests,
    labels: labelsOf('requests'),
    admin: {
      useAsTitle: 'nodeName',
      defaultColumns: ['nodeName', 'user', 'requestedLevel', 'duration', 'status', 'createdAt'],
      description: translatedLabel('recordsAbout_requests'),
      components: {
        edit: {
          SaveButton: clientComponent('RequestControls'),
        },
        views: { list: { Component: clientComponent('PlainList') } },
      },
    },
    access: requestAccess,
    hooks: {
      beforeOperation: [checkRequestWrites],
      beforeChange: [beforeRequestChange],
      afterChange: [afterRequestChange],
    },
    fields: [
      nodeNameField(),
      {
        name: 'node',
        type: 'relationship',
        relationTo: settings.slugs.nodes,
        required: true,
        admin: { hidden: true },
      },
      {
        type: 'row',
        fields: asDerivedFields([
          relationshipField('user', settings.slugs.users, {
            label: translatedLabel('field_requester'),
          }),
          { name: 'requestedLevel', type: 'select', options: levels },
          { name: 'duration', type: 'select', options: durations },
        ]),
      },
      ...asDerivedFields([
        { name: 'justification', type: 'textarea', required: true },
        {
          name: 'status',
          type: 'select',
          options: labelledOptions('requestStatus', REQUEST_STATUSES),
          index: true,
        },
      ]),
      {
        type: 'row',
        admin: onceSet('grantedLevel'),
        fields: asDerivedFields([
          { name: 'grantedLevel', type: 'select', options: levels },
          { name: 'grantedDuration', type: 'select', options: durations },
          { name: 'expiresAt', type: 'date', admin: WITH_TIME },
        ]),
      },
      ...asDerivedFields([
        { name: 'responseNote', type: 'textarea', admin: onceSet('responseNote') },
      ]),
      {
        type: 'row',
        admin: onceSet('respondedAt'),
        fields: asDerivedFields([
          relationshipField('respondedBy', settings.slugs.users),
          { name: 'respondedAt', type: 'date', admin: WITH_TIME },
        ]),
      },
      // The key of a copied link, which is read when asking and never stored.
      { name: 'key', type: 'text', virtual: true, admin: { hidden: true } },
      gateField(),
    ],
  })
