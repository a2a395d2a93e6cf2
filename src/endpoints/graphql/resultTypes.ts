import type { GraphQLObjectType, GraphQLOutputType } from 'graphql'
import type { GraphQLExtension } from 'payload'

import type { ObjectShape, Shape } from '../../core/actions/shapes.ts'
import { mapValues } from '../../core/objects.ts'
import type { Settings } from '../../core/settings.ts'

export type GraphQL = Parameters<GraphQLExtension>[0]
export type SchemaContext = Parameters<GraphQLExtension>[1]

/** Turns shapes into the types of one schema, with the `graphql` module that Payload itself uses. */
export function resultTypes(
  graphql: GraphQL,
  { collections, config }: SchemaContext,
  { slugs }: Settings,
) {
  function recordType(collection: keyof typeof slugs) {
    const type = collections[slugs[collection]]?.graphQL?.type
    if (!type)
      throw new Error(`The collection "${slugs[collection]}" is missing from the GraphQL schema.`)
    return type
  }

  const scalars = {
    boolean: graphql.GraphQLBoolean,
    float: graphql.GraphQLFloat,
    id: config.db.defaultIDType === 'number' ? graphql.GraphQLInt : graphql.GraphQLString,
    int: graphql.GraphQLInt,
    // The schema may have only one type of this name, and Payload has made it.
    json: graphql.assertScalarType(recordType('nodes').getFields().metadata?.type),
    string: graphql.GraphQLString,
  }

  const objects = new Map<ObjectShape, GraphQLObjectType>()
  const newObject = ({ name, fields, base }: ObjectShape) =>
    new graphql.GraphQLObjectType({
      name: `Chancery${name}`,
      fields: {
        ...(base && recordType(base.collection).toConfig().fields),
        ...mapValues(fields, (shape) => ({ type: typeOf(shape) })),
      },
    })

  function typeOf(shape: Shape): GraphQLOutputType {
    if (typeof shape === 'string') return scalars[shape]
    if (shape.kind === 'list') return new graphql.GraphQLList(typeOf(shape.of))
    if (shape.kind === 'record') return recordType(shape.collection)
    const type = objects.get(shape) ?? newObject(shape)
    objects.set(shape, type)
    return type
  }

  return { typeOf, json: scalars.json }
}
