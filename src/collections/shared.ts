import type { CollectionConfig, Field, JSONField, RelationshipField } from 'payload'

import { enterCollection } from '../hooks/errors.ts'
import { reportWrittenRows, writeOneAtATime } from '../hooks/oneAtATime.ts'

/** Closes the ways in that Payload opens by default, and adds the hooks that all collections need. */
export function defineCollection(config: CollectionConfig): CollectionConfig {
  const { beforeOperation = [], afterOperation = [] } = config.hooks ?? {}
  return {
    disableDuplicate: true,
    lockDocuments: false,
    versions: false,
    ...config,
    hooks: {
      ...config.hooks,
      beforeOperation: [enterCollection, ...beforeOperation, writeOneAtATime],
      afterOperation: [reportWrittenRows, ...afterOperation],
    },
  }
}

/** Marks fields that only Chancery writes. Hooks enforce that; this tells the panel. */
export const derived = (fields: Field[]): Field[] =>
  fields.map((field) => ({ ...field, admin: { ...field.admin, readOnly: true } }) as Field)

export const pointsAt = (
  name: string,
  relationTo: string,
  more: { required?: true; unique?: true; label?: string } = {},
): RelationshipField => ({
  name,
  type: 'relationship',
  relationTo,
  ...more,
  admin: { allowCreate: false, allowEdit: false },
})

export const WITH_TIME = { date: { pickerAppearance: 'dayAndTime' } } as const

/** Payload's own JSON editor loads from a CDN. */
export const jsonField = (name: string, description?: string): JSONField => ({
  name,
  type: 'json',
  admin: { description, components: { Field: 'payload-plugin-chancery/client#JsonField' } },
})

export const directoryName = (): Field => ({
  name: 'name',
  type: 'text',
  required: true,
  unique: true,
  maxLength: 255,
})
