import type { GraphQLFieldConfig, GraphQLFieldConfigArgumentMap, GraphQLScalarType } from 'graphql'
import { type GraphQLExtension, isolateObjectProperty, type PayloadRequest } from 'payload'
import { z } from 'zod'

import type { Action } from '../../core/actions/defineAction.ts'
import type { Settings } from '../../core/settings.ts'
import { weakMemo } from '../../core/weakMemo.ts'
import { callAction } from '../actions/callAction.ts'
import { actionsOn, DMS_ACTIONS, NOTIFICATION_ACTIONS } from '../actions/registry.ts'
import { type GraphQL, resultTypes, type SchemaContext } from './resultTypes.ts'

type Field = GraphQLFieldConfig<unknown, { req: PayloadRequest }, Record<string, unknown>>
type Property = NonNullable<z.core.JSONSchema.JSONSchema['properties']>[string]

// Queries and mutations are built in separate calls, and must share one set of types.
const typesOfSchema = weakMemo(
  'graphqlTypes',
  (): { built?: ReturnType<typeof resultTypes> } => ({}),
)

function jsonTypesOf(property: Property): string[] {
  if (typeof property !== 'object') return []
  const types = property.anyOf?.flatMap(jsonTypesOf) ?? [property.type ?? []].flat()
  return [...new Set(types)].filter((type) => type !== 'null')
}

/** The arguments come from the schema that validates them. What is no plain scalar is JSON. */
function argumentsOf(
  graphql: GraphQL,
  { config }: SchemaContext,
  action: Action,
  json: GraphQLScalarType,
) {
  const { GraphQLInt, GraphQLFloat, GraphQLBoolean, GraphQLString } = graphql
  const scalars: Record<string, GraphQLScalarType> = {
    integer: GraphQLInt,
    number: GraphQLFloat,
    boolean: GraphQLBoolean,
    string: GraphQLString,
  }
  const id = () => (config.db.defaultIDType === 'number' ? z.int() : z.string())
  const { properties = {}, required = [] } = z.toJSONSchema(action.input(id), {
    io: 'input',
    unrepresentable: 'any',
  })
  const args: GraphQLFieldConfigArgumentMap = {}
  for (const [name, property] of Object.entries(properties)) {
    const type = scalars[jsonTypesOf(property).join()] ?? json
    args[name] = { type: required.includes(name) ? new graphql.GraphQLNonNull(type) : type }
  }
  return args
}

const fieldName = (prefix: string, name: string) =>
  prefix + name.replace(/^./, (first) => first.toUpperCase())

const withoutNulls = (args: object) =>
  Object.fromEntries(Object.entries(args).filter(([, value]) => value !== null))

/** A query for each action whose method is `get`, and a mutation for each of the others. */
export const graphqlFields =
  (settings: Settings, operation: 'query' | 'mutation'): GraphQLExtension =>
  (graphql, context) => {
    const types = (typesOfSchema(context.collections).built ??= resultTypes(
      graphql,
      context,
      settings,
    ))
    const field = (action: Action): Field => ({
      type: types.typeOf(action.returns),
      args: argumentsOf(graphql, context, action, types.json),
      // In a query null means "not given". In a mutation it can mean "empty this".
      resolve: (_source, args, { req }) =>
        callAction(
          action,
          // Sibling queries run at once, and must not join each other's transactions.
          isolateObjectProperty(req, 'transactionID'),
          operation === 'query' ? withoutNulls(args) : { ...args },
        ),
    })
    const fieldsOf = (prefix: string, actions: Record<string, Action>) =>
      Object.entries(actions)
        .filter(([, { method }]) => (method === 'get') === (operation === 'query'))
        .map(([name, action]) => [fieldName(prefix, name), field(action)] as const)
    return Object.fromEntries([
      ...fieldsOf('dms', actionsOn(settings, 'documents', DMS_ACTIONS)),
      ...fieldsOf('notifications', actionsOn(settings, 'notifications', NOTIFICATION_ACTIONS)),
    ])
  }
