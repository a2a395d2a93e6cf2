import type { CollectionConfig, Field, JSONField, OptionObject, RelationshipField } from 'payload'

import type { LabelledWord, TextKey } from '../admin/strings.ts'
import { clientComponent } from '../core/panel.ts'
import type { Settings } from '../core/settings.ts'
import type { Membership } from '../core/types.ts'
import { beforeOwnOperation } from '../hooks/errors.ts'
import { reportWrittenRows, writeOneAtATime } from '../hooks/oneAtATime.ts'
import { type TranslatedLabel, translatedLabel, withLabels } from './labels.ts'

/** Closes the ways in that Payload opens by default, and adds the hooks that all collections need. */
export function defineCollection(config: CollectionConfig): CollectionConfig {
  const { beforeOperation = [], afterOperation = [] } = config.hooks ?? {}
  return {
    disableDuplicate: true,
    lockDocuments: false,
    versions: false,
    ...config,
    // NavLinks lists these for those who need them. `hidden` would also close their record pages.
    admin: { ...config.admin, group: false },
    fields: withLabels(config.fields),
    hooks: {
      ...config.hooks,
      beforeOperation: [beforeOwnOperation, ...beforeOperation, writeOneAtATime],
      afterOperation: [reportWrittenRows, ...afterOperation],
    },
  }
}

/** Marks fields that only Chancery writes. Hooks enforce that; this tells the panel. */
export const asDerivedFields = (fields: Field[]): Field[] =>
  fields.map((field) => ({ ...field, admin: { ...field.admin, readOnly: true } }) as Field)

export const relationshipField = (
  name: string,
  relationTo: string,
  more: { required?: true; unique?: true; label?: TranslatedLabel } = {},
): RelationshipField => ({
  name,
  type: 'relationship',
  relationTo,
  ...more,
  admin: { allowCreate: false, allowEdit: false },
})

export const WITH_TIME = {
  date: { pickerAppearance: 'dayAndTime', displayFormat: 'd MMM yyyy, HH:mm' },
} as const

/** Select options whose labels come from the panel's translations. */
export const labelledOptions = <Group extends string>(
  group: Group,
  words: readonly (LabelledWord<Group> & string)[],
): OptionObject[] =>
  words.map((value) => ({ value, label: translatedLabel(`${group}_${value}` as TextKey) }))

/** For `admin.hidden`. Those whom the option `systemAdmins` selects cannot be told from here. */
export const unlessSystemAdmin =
  ({ systemAdmins }: Settings) =>
  ({ user }: { user: object | null }): boolean =>
    !systemAdmins && !(user as { chancery?: Membership } | null)?.chancery?.admin

/** Payload's own JSON editor loads from a CDN. */
export const jsonField = (name: string, description?: TranslatedLabel | string): JSONField => ({
  name,
  type: 'json',
  admin: { description, components: { Field: clientComponent('JsonField') } },
})

/** An input called `nodeName` would shadow its form's DOM property of that name, and break React. */
export const nodeNameField = (): Field => ({
  name: 'nodeName',
  type: 'text',
  admin: { readOnly: true, components: { Field: clientComponent('ReadOnlyText') } },
})

export const directoryName = (): Field => ({
  name: 'name',
  type: 'text',
  required: true,
  unique: true,
  maxLength: 255,
})
