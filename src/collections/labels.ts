import type { Field, LabelFunction } from 'payload'

import { ENGLISH, type LabelledWord, type TextKey } from '../admin/strings.ts'

export type TranslatedLabel = (args: Pick<Parameters<LabelFunction>[0], 't'>) => string

/** A label or a description, in the reader's language. */
export const translatedLabel =
  (key: TextKey): TranslatedLabel =>
  ({ t }) =>
    t(`chancery:${key}` as never)

export const labelsOf = (collection: LabelledWord<'record'>) => ({
  singular: translatedLabel(`record_${collection}`),
  plural: translatedLabel(`records_${collection}`),
})

const isTextKey = (key: string): key is TextKey => key in ENGLISH

/** Labels each field by its name, unless it has a label already. */
export const withLabels = (fields: Field[]): Field[] =>
  fields.map((field) => {
    const key = 'name' in field ? `field_${field.name}` : ''
    return {
      ...(isTextKey(key) && { label: translatedLabel(key) }),
      ...field,
      ...('fields' in field && { fields: withLabels(field.fields) }),
    } as Field
  })
