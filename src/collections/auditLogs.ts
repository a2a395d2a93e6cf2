import type { CollectionConfig } from 'payload'

import { auditAccess } from '../access/collectionAccess.ts'
import { gateField } from '../access/gate.ts'
import type { Settings } from '../core/settings.ts'
import { refuseWrites } from '../hooks/checkWrites.ts'
import { labelsOf, translatedLabel } from './labels.ts'
import { defineCollection, jsonField, nodeNameField, relationshipField } from './shared.ts'

export const auditLogs = ({ slugs }: Settings): CollectionConfig =>
  defineCollection({
    slug: slugs.auditLogs,
    labels: labelsOf('auditLogs'),
    admin: {
      useAsTitle: 'action',
      listSearchableFields: ['action', 'actorName', 'nodeName'],
      defaultColumns: ['action', 'actorName', 'nodeName', 'address', 'createdAt'],
      description: translatedLabel('recordsAbout_auditLogs'),
    },
    defaultSort: ['-createdAt', '-id'],
    access: auditAccess,
    graphQL: { disableMutations: true },
    hooks: { beforeOperation: [refuseWrites('The audit log cannot be edited.')] },
    fields: [
      { name: 'action', type: 'text', required: true, index: true },
      // The names are as they were at the time, since an entry outlives its actor and its node.
      {
        type: 'row',
        fields: [{ name: 'actorName', type: 'text' }, relationshipField('actor', slugs.users)],
      },
      {
        type: 'row',
        fields: [
          nodeNameField(),
          relationshipField('node', slugs.nodes, { label: translatedLabel('field_nodeToday') }),
        ],
      },
      jsonField('changes'),
      { name: 'address', type: 'text' },
      gateField(),
    ],
  })
