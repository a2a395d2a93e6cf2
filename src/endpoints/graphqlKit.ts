import type { GraphQLOutputType } from 'graphql'
import type { GraphQLExtension } from 'payload'

import type { Settings } from '../core/settings.ts'

type GraphQL = Parameters<GraphQLExtension>[0]
export type SchemaContext = Parameters<GraphQLExtension>[1]

/** Short ways to declare result types, with the `graphql` module that Payload itself uses. */
export function graphqlKit(
  graphql: GraphQL,
  { collections, config }: SchemaContext,
  { slugs }: Settings,
) {
  const {
    GraphQLBoolean: boolean,
    GraphQLFloat: float,
    GraphQLInt: int,
    GraphQLString: string,
  } = graphql
  const all =
    (type: GraphQLOutputType) =>
    (...names: string[]) =>
      Object.fromEntries(names.map((name) => [name, type]))
  const recordOf = (collection: keyof typeof slugs) => {
    const type = collections[slugs[collection]]?.graphQL?.type
    if (!type)
      throw new Error(`The collection "${slugs[collection]}" is missing from the GraphQL schema.`)
    return type
  }
  const node = recordOf('nodes')
  return {
    boolean,
    float,
    int,
    string,
    id: config.db.defaultIDType === 'number' ? int : string,
    // The schema may have only one type of this name, and Payload has made it.
    json: graphql.assertScalarType(node.getFields().metadata?.type),
    node,
    recordOf,
    ints: all(int),
    strings: all(string),
    list: (type: GraphQLOutputType) => new graphql.GraphQLList(type),
    /** With `base`, it has all the fields of that type too. */
    object: (name: string, fields: Record<string, GraphQLOutputType>, base?: typeof node) =>
      new graphql.GraphQLObjectType({
        name: `Chancery${name}`,
        fields: {
          ...base?.toConfig().fields,
          ...Object.fromEntries(Object.entries(fields).map(([field, type]) => [field, { type }])),
        },
      }),
  }
}

export type GraphqlKit = ReturnType<typeof graphqlKit>
