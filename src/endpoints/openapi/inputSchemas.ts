import type { Payload } from 'payload'
import { z } from 'zod'

import type { IdSchemaFor } from '../../core/input.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Schema } from './spec.ts'

export const hasNumericIds = (payload: Payload, slug: string) =>
  (payload.collections[slug]?.customIDType ?? payload.db.defaultIDType) === 'number'

/** The fields that a zod schema accepts, as JSON Schema. */
export function fieldsOf(payload: Payload, input: (id: IdSchemaFor) => z.ZodObject) {
  const id: IdSchemaFor = (collection) => {
    const slug = slugsOf(payload)[collection]
    return (hasNumericIds(payload, slug) ? z.int().min(1) : z.string()).describe(`An id in ${slug}`)
  }
  const {
    properties = {},
    required = [],
    additionalProperties,
  } = z.toJSONSchema(input(id), {
    io: 'input',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      if (zodSchema instanceof z.ZodDate)
        Object.assign(jsonSchema, { type: 'string', format: 'date-time' })
    },
  })
  const fields = Object.entries(properties).map(([name, schema]) => ({
    name,
    required: required.includes(name),
    schema: typeof schema === 'object' ? schema : {},
  }))
  return { fields, isStrict: additionalProperties === false }
}

export type InputField = ReturnType<typeof fieldsOf>['fields'][number]

export const objectOf = (fields: InputField[], isStrict: boolean): Schema => ({
  type: 'object',
  properties: Object.fromEntries(fields.map(({ name, schema }) => [name, schema])),
  required: fields.filter(({ required }) => required).map(({ name }) => name),
  ...(isStrict && { additionalProperties: false }),
})
