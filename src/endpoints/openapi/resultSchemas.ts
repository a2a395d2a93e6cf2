import type { FlattenedField, Payload } from 'payload'

import type { Shape } from '../../core/actions/shapes.ts'
import { mapValues } from '../../core/objects.ts'
import { slugsOf } from '../../core/settings.ts'
import { hasNumericIds } from './inputSchemas.ts'
import { type Schema, schemaRef } from './spec.ts'

const orNull = (schema: Schema): Schema =>
  Object.keys(schema).length === 0 ? schema : { anyOf: [schema, { type: 'null' }] }

const shown = (fields: FlattenedField[]) =>
  fields.filter((field) => !('hidden' in field && field.hidden))

function valueSchema(payload: Payload, field: FlattenedField): Schema {
  const { type } = field
  if (type === 'text' || type === 'textarea' || type === 'email') return { type: 'string' }
  if (type === 'date') return { type: 'string', format: 'date-time' }
  if (type === 'number') return { type: 'number' }
  if (type === 'checkbox') return { type: 'boolean' }
  if (type === 'select')
    return {
      type: 'string',
      enum: field.options.map((option) => (typeof option === 'string' ? option : option.value)),
    }
  if (type === 'relationship' && typeof field.relationTo === 'string')
    return {
      type: hasNumericIds(payload, field.relationTo) ? 'integer' : 'string',
      description: `An id in ${field.relationTo}`,
    }
  if (type !== 'group') return {}
  const inner = shown(field.flattenedFields).map(
    (each) => [each.name, orNull(fieldSchema(payload, each))] as const,
  )
  return { type: 'object', properties: Object.fromEntries(inner) }
}

function fieldSchema(payload: Payload, field: FlattenedField): Schema {
  const schema = valueSchema(payload, field)
  return 'hasMany' in field && field.hasMany ? { type: 'array', items: schema } : schema
}

/** REST gives a relationship as its id, where GraphQL gives the record. */
function recordProperties(payload: Payload, slug: string): Record<string, Schema> {
  const fields = shown(payload.collections[slug]?.config.flattenedFields ?? [])
  return {
    id: { type: hasNumericIds(payload, slug) ? 'integer' : 'string' },
    ...Object.fromEntries(fields.map((field) => [field.name, fieldSchema(payload, field)])),
  }
}

const pascalCase = (slug: string) =>
  slug.replaceAll(/(?:^|[^a-z\d]+)(.?)/gi, (_, first: string) => first.toUpperCase())

type ResultSchemas = { schemas: Record<string, Schema>; schemaOf: (shape: Shape) => Schema }

/** `schemas` fills with the named types that `schemaOf` meets. */
export function resultSchemas(payload: Payload): ResultSchemas {
  const slugs = slugsOf(payload)
  const schemas: Record<string, Schema> = {}
  const scalars = {
    boolean: { type: 'boolean' },
    float: { type: 'number' },
    id: { type: payload.config.db.defaultIDType === 'number' ? 'integer' : 'string' },
    int: { type: 'integer' },
    json: {},
    string: { type: 'string' },
  } satisfies Record<string, Schema>

  function named(name: string, properties: () => Record<string, Schema>): Schema {
    if (!schemas[name]) {
      // Entered first, so that it is listed before the types of its properties.
      const schema: Schema = (schemas[name] = { type: 'object' })
      schema.properties = mapValues(properties(), orNull)
    }
    return schemaRef(name)
  }

  function schemaOf(shape: Shape): Schema {
    if (typeof shape === 'string') return scalars[shape]
    if (shape.kind === 'list') return { type: 'array', items: schemaOf(shape.of) }
    if (shape.kind === 'record') {
      const slug = slugs[shape.collection]
      return named(`${pascalCase(slug)}Record`, () => recordProperties(payload, slug))
    }
    return named(shape.name, () => ({
      ...(shape.base && recordProperties(payload, slugs[shape.base.collection])),
      ...mapValues(shape.fields, schemaOf),
    }))
  }

  return { schemas, schemaOf }
}
