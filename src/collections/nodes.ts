import type { CollectionConfig, Field } from 'payload'

import { draftAccess, nodeAccess } from '../access/collectionAccess.ts'
import { gateField } from '../access/gate.ts'
import { clientComponent } from '../core/panel.ts'
import type { Settings } from '../core/settings.ts'
import {
  ABILITIES,
  EFFECTIVE_VISIBILITIES,
  INDEX_STATUSES,
  KINDS,
  NODE_STATUSES,
  VISIBILITIES,
} from '../core/vocabulary.ts'
import { MAX_NOTE_LENGTH } from '../documents/tree/nodeInput.ts'
import {
  afterNodeChange,
  beforeNodeChange,
  checkNodeRead,
  checkNodeWrites,
  readAbilities,
  readContentHtml,
} from '../hooks/nodes.ts'
import { labelsOf, translatedLabel } from './labels.ts'
import {
  asDerivedFields,
  defineCollection,
  jsonField,
  labelledOptions,
  relationshipField,
} from './shared.ts'

const isKind = (kind: string) => (data: { kind?: string }) => data.kind === kind

const describingFields = (nodes: string): Field[] => [
  { name: 'name', type: 'text', required: true, index: true },
  {
    type: 'row',
    fields: [
      { name: 'kind', type: 'select', required: true, options: labelledOptions('kind', KINDS) },
      relationshipField('parent', nodes),
    ],
  },
  { name: 'description', type: 'textarea' },
  {
    name: 'content',
    type: 'textarea',
    // Payload counts UTF-16 units. The real limit is checked in characters, before this.
    maxLength: MAX_NOTE_LENGTH * 2,
    admin: {
      condition: isKind('note'),
      description: translatedLabel('fieldHint_content'),
      rows: 12,
    },
  },
  { name: 'tags', type: 'text', hasMany: true },
  {
    type: 'row',
    fields: [
      { name: 'category', type: 'text' },
      {
        name: 'status',
        type: 'select',
        options: labelledOptions('nodeStatus', NODE_STATUSES),
        defaultValue: 'draft',
      },
      { name: 'order', type: 'number' },
    ],
  },
  jsonField('metadata'),
  { name: 'isTemplate', type: 'checkbox', defaultValue: false },
]

const sharingFields = ({ users, departments }: Settings['slugs']): Field[] => [
  relationshipField('owner', users),
  relationshipField('department', departments),
  {
    name: 'visibility',
    type: 'select',
    options: labelledOptions('visibility', VISIBILITIES),
    defaultValue: 'inherit',
  },
  { name: 'inheritPermissions', type: 'checkbox', defaultValue: true },
  { name: 'retainUntil', type: 'date' },
  { name: 'legalHold', type: 'checkbox', defaultValue: false },
]

const fileFields: Field[] = [
  { name: 'fileName', type: 'text' },
  { name: 'fileSize', type: 'number' },
  { name: 'fileType', type: 'text' },
  { name: 'checksum', type: 'text', index: true },
  { name: 'indexStatus', type: 'select', options: labelledOptions('indexStatus', INDEX_STATUSES) },
  { name: 'indexNote', type: 'text' },
]

const computedFields: Field[] = [
  {
    name: 'abilities',
    type: 'group',
    virtual: true,
    admin: { hidden: true },
    hooks: { afterRead: [readAbilities] },
    fields: ABILITIES.map((name) => ({ name, type: 'checkbox', virtual: true })),
  },
  {
    name: 'locked',
    type: 'checkbox',
    virtual: true,
    admin: { hidden: true },
    hooks: { afterRead: [() => false] },
  },
  { name: 'versionNote', type: 'text', virtual: true, admin: { hidden: true } },
  { name: 'minor', type: 'checkbox', virtual: true, admin: { hidden: true } },
  { name: 'baseRevision', type: 'number', virtual: true, admin: { hidden: true } },
]

export const nodes = (settings: Settings): CollectionConfig =>
  defineCollection({
    slug: settings.slugs.nodes,
    labels: labelsOf('nodes'),
    admin: {
      useAsTitle: 'name',
      defaultColumns: ['name', 'kind', 'parent', 'effectiveVisibility', 'owner', 'updatedAt'],
      description: translatedLabel('recordsAbout_nodes'),
      components: {
        edit: {
          beforeDocumentControls: [clientComponent('NodeControls')],
        },
      },
    },
    access: nodeAccess,
    trash: true,
    hooks: {
      beforeOperation: [checkNodeRead, checkNodeWrites],
      beforeChange: [beforeNodeChange],
      afterChange: [afterNodeChange],
    },
    fields: [
      ...describingFields(settings.slugs.nodes),
      {
        type: 'collapsible',
        label: translatedLabel('fields_file'),
        admin: { condition: isKind('document') },
        fields: asDerivedFields(fileFields),
      },
      {
        type: 'collapsible',
        label: translatedLabel('fields_access'),
        admin: { position: 'sidebar' },
        fields: sharingFields(settings.slugs),
      },
      {
        type: 'collapsible',
        label: translatedLabel('fields_record'),
        admin: { position: 'sidebar' },
        fields: asDerivedFields([
          {
            name: 'effectiveVisibility',
            type: 'select',
            options: labelledOptions('visibility', EFFECTIVE_VISIBILITIES),
          },
          relationshipField('createdBy', settings.slugs.users),
          { name: 'version', type: 'number' },
          { name: 'revision', type: 'number' },
        ]),
      },
      {
        name: 'contentHtml',
        type: 'textarea',
        validate: () => true,
        admin: { hidden: true },
        hooks: { afterRead: [readContentHtml] },
      },
      {
        name: 'draftContent',
        type: 'textarea',
        validate: () => true,
        admin: { hidden: true },
        access: { read: draftAccess },
      },
      { name: 'retentionAnnouncedAt', type: 'date', hidden: true },
      {
        name: 'personalFor',
        type: 'relationship',
        relationTo: settings.slugs.users,
        unique: true,
        maxDepth: 0,
        admin: { hidden: true },
      },
      {
        name: 'file',
        type: 'relationship',
        relationTo: settings.slugs.files,
        maxDepth: 0,
        hidden: true,
      },
      ...computedFields,
      gateField(),
    ],
  })
