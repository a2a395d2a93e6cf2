import type { GraphQLOutputType } from 'graphql'
import type { GraphQLExtension } from 'payload'

import type { Settings } from '../core/settings.ts'
import { ABILITIES } from '../core/vocabulary.ts'

type GraphQL = Parameters<GraphQLExtension>[0]
export type SchemaContext = Parameters<GraphQLExtension>[1]

export function buildResultTypes(
  graphql: GraphQL,
  { collections, config }: SchemaContext,
  { slugs }: Settings,
) {
  const { GraphQLBoolean: boolean, GraphQLInt: int, GraphQLString: string } = graphql
  const id = config.db.defaultIDType === 'number' ? int : string
  const list = (type: GraphQLOutputType) => new graphql.GraphQLList(type)
  const object = (name: string, fields: Record<string, GraphQLOutputType>) =>
    new graphql.GraphQLObjectType({
      name: `Chancery${name}`,
      fields: Object.fromEntries(Object.entries(fields).map(([field, type]) => [field, { type }])),
    })
  const recordOf = (slug: string) => {
    const type = collections[slug]?.graphQL?.type
    if (!type) throw new Error(`The collection "${slug}" is missing from the GraphQL schema.`)
    return type
  }

  const node = recordOf(slugs.nodes)
  const page = { totalDocs: int, page: int, hasNextPage: boolean }
  const reason = object('Reason', {
    source: string,
    level: string,
    node: id,
    nodeName: string,
    through: string,
    grant: id,
    expiresAt: string,
    conditions: list(string),
  })
  const abilities = object(
    'Abilities',
    Object.fromEntries(ABILITIES.map((name) => [name, boolean])),
  )
  const explanation = { abilities, reasons: list(reason) }
  const breadcrumb = object('Breadcrumb', { id, name: string, kind: string })
  const person = object('Person', { user: id, name: string, email: string, ...explanation })

  return {
    Listing: object('Listing', {
      items: list(node),
      breadcrumbs: list(breadcrumb),
      canCreate: boolean,
      ...page,
    }),
    OpenedNode: object('OpenedNode', { doc: node, key: string, link: string }),
    NodeResult: object('NodeResult', { doc: node }),
    RequestResult: object('RequestResult', { doc: recordOf(slugs.requests) }),
    Explanation: object('Explanation', explanation),
    People: object('People', { people: list(person), ...page }),
    AuditVerdict: object('AuditVerdict', {
      ok: boolean,
      checked: int,
      head: string,
      firstBad: id,
      problem: string,
    }),
  }
}

export type ResultType = keyof ReturnType<typeof buildResultTypes>
