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

  // The schema may have only one type of this name, and Payload has made it.
  const json = graphql.assertScalarType(node.getFields().metadata?.type)
  const ints = (...names: string[]) => Object.fromEntries(names.map((name) => [name, int]))
  const strings = (...names: string[]) => Object.fromEntries(names.map((name) => [name, string]))
  const counts = ints(
    'queued',
    'sent',
    'failed',
    'skipped',
    'reached',
    'opened',
    'clicked',
    'unsubscribed',
  )
  const { GraphQLFloat: float } = graphql
  const rate = object('Rate', { rate: float, low: float, high: float })
  const inboxItem = object('InboxItem', {
    id,
    campaign: id,
    read: boolean,
    ...strings('category', 'title', 'body', 'url', 'imageUrl', 'createdAt'),
  })

  return {
    Json: json,
    Receipt: object('Receipt', {
      id,
      message: string,
      estimatedReach: int,
      warnings: list(string),
    }),
    CampaignState: object('CampaignState', { id, status: string }),
    Categories: list(
      object('Category', { ...strings('label', 'value', 'description'), essential: boolean }),
    ),
    Templates: list(
      object('Template', {
        ...strings('label', 'value', 'subject', 'content', 'pushTitle', 'pushBody'),
        variables: list(string),
      }),
    ),
    Segments: list(
      object('Segment', { ...strings('label', 'value', 'description'), criteria: json }),
    ),
    AudiencePreview: object('AudiencePreview', {
      users: list(
        object('Recipient', {
          id,
          ...strings('name', 'email', 'segment', 'status', 'registeredAt'),
        }),
      ),
      ...ints('totalCount', 'previewCount'),
      warnings: list(string),
    }),
    TestOutcome: object('TestOutcome', {
      message: string,
      results: list(object('TestResult', strings('channel', 'status', 'message'))),
    }),
    CampaignAnalytics: object('CampaignAnalytics', {
      ...strings('status', 'statusReason'),
      ...counts,
      byChannel: list(object('ChannelCounts', { channel: string, ...counts })),
      byVariant: list(
        object('VariantCounts', { variant: string, ...counts, openRate: rate, clickRate: rate }),
      ),
      byLink: list(object('LinkCounts', { url: string, clicked: int })),
      byHour: list(object('HourCounts', { hour: string, ...ints('sent', 'opened', 'clicked') })),
      byReason: list(object('ReasonCounts', { ...strings('status', 'reason'), count: int })),
    }),
    Inbox: object('Inbox', {
      items: list(inboxItem),
      unread: int,
      page: int,
      hasNextPage: boolean,
    }),
    Preferences: object('Preferences', {
      optOuts: list(object('OptOut', strings('category', 'channel'))),
      timezone: string,
      quietHours: object('QuietHours', strings('start', 'end')),
    }),
    Device: object('Device', { token: string }),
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
