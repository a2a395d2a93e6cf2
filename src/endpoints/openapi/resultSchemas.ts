// The shapes of answers come from the types of the GraphQL twins, so each is declared once.
import type { GraphQLOutputType } from 'graphql'
import type { FlattenedField, Payload } from 'payload'

import { settingsOf } from '../../core/settings.ts'
import { graphqlKit, type SchemaContext } from '../graphqlKit.ts'
import { buildResultTypes, type ResultType } from '../graphqlTypes.ts'
import { hasNumericIds } from './inputSchemas.ts'
import { type Schema, schemaRef } from './spec.ts'

const SCALARS: Record<string, Schema> = {
  Boolean: { type: 'boolean' },
  Float: { type: 'number' },
  Int: { type: 'integer' },
  String: { type: 'string' },
}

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

type ResultSchemas = { schemas: Record<string, Schema>; resultSchema: (name: ResultType) => Schema }

/** `schemas` fills with the named types that `resultSchema` meets. */
export async function resultSchemas(payload: Payload): Promise<ResultSchemas> {
  const graphql = await import('graphql')
  const schemas: Record<string, Schema> = {}

  // These stand in for Payload's own types, in which a relationship is a record. REST gives its id.
  const standIn = (name: string, schema: Schema) => {
    const type = new graphql.GraphQLScalarType({ name: 'Field', extensions: { schema } })
    // A host's field may have a name that GraphQL forbids, such as `due-date`.
    const key = name.replaceAll(/^\d|[^a-z\d]/gi, (character) => `_${character.charCodeAt(0)}_`)
    return [key, { type, extensions: { name } }] as const
  }
  const recordTypes = payload.config.collections.map(({ slug, flattenedFields }) => {
    const name = slug.replaceAll(/(?:^|[^a-z\d]+)(.?)/gi, (_, first: string) => first.toUpperCase())
    const fields = () =>
      Object.fromEntries([
        standIn('id', { type: hasNumericIds(payload, slug) ? 'integer' : 'string' }),
        ...shown(flattenedFields).map((field) => standIn(field.name, fieldSchema(payload, field))),
      ])
    return [
      slug,
      {
        graphQL: { type: new graphql.GraphQLObjectType({ name: `Chancery${name}Record`, fields }) },
      },
    ] as const
  })
  const context = { config: payload.config, collections: Object.fromEntries(recordTypes) }
  const types = buildResultTypes(graphqlKit(graphql, context as SchemaContext, settingsOf(payload)))

  function schemaOf(type: GraphQLOutputType): Schema {
    if (graphql.isNonNullType(type)) return schemaOf(type.ofType)
    if (graphql.isListType(type)) return { type: 'array', items: schemaOf(type.ofType) }
    if (!graphql.isObjectType(type))
      return SCALARS[type.name] ?? (type.extensions.schema as Schema | undefined) ?? {}
    const name = type.name.replace(/^Chancery/, '')
    if (!schemas[name]) {
      const properties: Record<string, Schema> = {}
      schemas[name] = { type: 'object', properties }
      for (const field of Object.values(type.getFields()))
        properties[(field.extensions.name as string | undefined) ?? field.name] = orNull(
          schemaOf(field.type),
        )
    }
    return schemaRef(name)
  }

  return { schemas, resultSchema: (name: ResultType) => schemaOf(types[name]) }
}
