import type { CollectionConfig } from 'payload'

import { fileAccess } from '../access/collectionAccess.ts'
import { gateField } from '../access/gate.ts'
import type { Settings } from '../core/settings.ts'
import { refuseWrites } from '../hooks/checkWrites.ts'
import { defineCollection, relationshipField } from './shared.ts'

export const files = ({ slugs, files: { directory } }: Settings): CollectionConfig =>
  defineCollection({
    slug: slugs.files,
    admin: { hidden: true },
    access: fileAccess,
    graphQL: { disableMutations: true },
    upload: {
      staticDir: directory,
      pasteURL: false,
      bulkUpload: false,
      crop: false,
      focalPoint: false,
    },
    hooks: {
      beforeOperation: [refuseWrites('Stored files never change. Upload a document to add one.')],
    },
    indexes: [{ fields: ['node', 'version'], unique: true }, { fields: ['scanSize', 'filesize'] }],
    fields: [
      relationshipField('node', slugs.nodes),
      { name: 'version', type: 'number' },
      { name: 'originalName', type: 'text', required: true },
      { name: 'checksum', type: 'text', required: true },
      relationshipField('uploadedBy', slugs.users),
      { name: 'scanStatus', type: 'select', options: ['pending', 'clean', 'infected'] },
      { name: 'scanNote', type: 'text' },
      { name: 'scannedAt', type: 'date', hidden: true },
      // Empty beside a verdict of release 0.1.0, which the worker therefore takes again.
      { name: 'scanSize', type: 'number', hidden: true },
      { name: 'scanFailures', type: 'number', hidden: true },
      gateField(),
    ],
  })
