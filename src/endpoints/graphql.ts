import type { GraphQLFieldConfig, GraphQLFieldConfigArgumentMap } from 'graphql'
import type { GraphQLExtension, PayloadRequest } from 'payload'
import { z } from 'zod'

import { attachment } from '../core/attachments.ts'
import type { Settings } from '../core/settings.ts'
import type { Action } from './action.ts'
import { DMS_ACTIONS } from './actions.ts'
import { buildResultTypes, type SchemaContext } from './graphqlTypes.ts'

type GraphQL = Parameters<GraphQLExtension>[0]
type Field = GraphQLFieldConfig<unknown, { req: PayloadRequest }, Record<string, unknown>>

// Queries and mutations are built in separate calls, and must share one set of types.
const typesOfSchema = attachment(
  'graphqlTypes',
  (): { built?: ReturnType<typeof buildResultTypes> } => ({}),
)

/** The arguments come from the schema that validates them. */
function argumentsOf(graphql: GraphQL, { config }: SchemaContext, action: Action) {
  const id = () => (config.db.defaultIDType === 'number' ? z.int() : z.string())
  const { properties = {}, required = [] } = z.toJSONSchema(action.input(id), { io: 'input' })
  const args: GraphQLFieldConfigArgumentMap = {}
  for (const [name, property] of Object.entries(properties)) {
    const { type: jsonType } = typeof property === 'object' ? (property.anyOf?.[0] ?? property) : {}
    const type = [jsonType].flat().includes('integer') ? graphql.GraphQLInt : graphql.GraphQLString
    args[name] = { type: required.includes(name) ? new graphql.GraphQLNonNull(type) : type }
  }
  return args
}

const withoutNulls = (args: object) =>
  Object.fromEntries(Object.entries(args).filter(([, value]) => value !== null))

/** The twins of the actions with this method: queries for `get`, mutations for `post`. */
export const graphqlTwins =
  (settings: Settings, method: Action['method']): GraphQLExtension =>
  (graphql, context) => {
    const types = (typesOfSchema(context.collections).built ??= buildResultTypes(
      graphql,
      context,
      settings,
    ))
    const twin = (action: Action): Field => ({
      type: types[action.returns],
      args: argumentsOf(graphql, context, action),
      resolve: (_source, args, { req }) => action.call(req, withoutNulls(args)),
    })
    const actions = Object.entries<Action>(DMS_ACTIONS).filter(
      ([, action]) => action.method === method,
    )
    return Object.fromEntries(
      actions.map(([name, action]) => [
        `dms${name.replace(/^./, (first) => first.toUpperCase())}`,
        twin(action),
      ]),
    )
  }
