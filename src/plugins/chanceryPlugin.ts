import type { CollectionConfig, Config, GraphQLExtension, Plugin } from 'payload'

import { auditLogs } from '../collections/auditLogs.ts'
import { campaigns } from '../collections/campaigns.ts'
import { categories } from '../collections/categories.ts'
import { deliveries } from '../collections/deliveries.ts'
import { departments } from '../collections/departments.ts'
import { files } from '../collections/files.ts'
import { grants } from '../collections/grants.ts'
import { links } from '../collections/links.ts'
import { nodes } from '../collections/nodes.ts'
import { preferences } from '../collections/preferences.ts'
import { requests } from '../collections/requests.ts'
import { roles } from '../collections/roles.ts'
import { segments } from '../collections/segments.ts'
import { suppressions } from '../collections/suppressions.ts'
import { templates } from '../collections/templates.ts'
import { unsetUserAccess, withMembership } from '../collections/users.ts'
import type { Settings } from '../core/settings.ts'
import { graphqlTwins } from '../endpoints/graphql.ts'
import { withOidc } from '../endpoints/oidc.ts'
import { restEndpoints } from '../endpoints/rest.ts'
import { presentError } from '../hooks/errors.ts'
import { guardQueries } from '../hooks/guardQueries.ts'
import { recordFailedSignIn } from '../hooks/signIn.ts'
import { adminPanel } from './adminPanel.ts'
import { extendDatabase } from './extendDatabase.ts'
import { type ChanceryOptions, resolveSettings } from './options.ts'
import { startUp } from './startUp.ts'

const OWN_COLLECTIONS = [
  nodes,
  requests,
  grants,
  links,
  files,
  roles,
  departments,
  auditLogs,
  campaigns,
  deliveries,
  templates,
  segments,
  categories,
  preferences,
  suppressions,
]

function checkNames(hostCollections: CollectionConfig[], { slugs, routes }: Settings): void {
  const taken = hostCollections.map(({ slug }) => slug)
  for (const [option, slug] of Object.entries(slugs).filter(([name]) => name !== 'users')) {
    if (taken.includes(slug)) {
      throw new Error(
        `The slug "${slug}" is taken. Give Chancery another in the option slugs.${option}.`,
      )
    }
    taken.push(slug)
  }
  for (const [option, route] of Object.entries(routes)) {
    if (!taken.includes(route.split('/')[1] ?? '')) continue
    throw new Error(
      `A collection's slug hides the route ${route}. Choose another in the option routes.${option}.`,
    )
  }
}

const withQueryGuard = ({ hooks, ...collection }: CollectionConfig): CollectionConfig => ({
  ...collection,
  hooks: { ...hooks, beforeOperation: [guardQueries, ...(hooks?.beforeOperation ?? [])] },
})

const combined =
  (host: GraphQLExtension | undefined, ours: GraphQLExtension): GraphQLExtension =>
  (graphql, context) => ({ ...host?.(graphql, context), ...ours(graphql, context) })

/** Adds Chancery to a Payload site on Postgres. */
export const chanceryPlugin =
  (options: ChanceryOptions = {}): Plugin =>
  (config: Config): Config => {
    const hostCollections = config.collections ?? []
    const adminUsers =
      config.admin?.user ?? hostCollections.find(({ auth }) => auth)?.slug ?? 'users'
    const settings = resolveSettings(options, adminUsers)
    const users = hostCollections.find(({ slug, auth }) => auth && slug === settings.slugs.users)
    if (!users) {
      throw new Error(
        `Chancery needs an auth collection "${settings.slugs.users}". Add it, or name yours in the option users.`,
      )
    }
    checkNames(hostCollections, settings)
    const narrowedUserAccess = unsetUserAccess(users).map(([key]) => key)
    // A refusal is no fault, and deserves no stack trace.
    const loggingLevels = { ChanceryError: 'info', ...config.loggingLevels } as const

    return {
      ...config,
      ...adminPanel(config, settings),
      db: extendDatabase(config.db),
      custom: { ...config.custom, chancery: settings },
      collections: [
        ...hostCollections.map((each) =>
          each === users ? withOidc(withMembership(each, settings), settings, config) : each,
        ),
        ...OWN_COLLECTIONS.map((define) => define(settings)),
      ].map(withQueryGuard),
      endpoints: [...(config.endpoints ?? []), ...restEndpoints(settings)],
      graphQL: {
        ...config.graphQL,
        queries: combined(config.graphQL?.queries, graphqlTwins(settings, 'query')),
        mutations: combined(config.graphQL?.mutations, graphqlTwins(settings, 'mutation')),
      },
      hooks: {
        ...config.hooks,
        afterError: [recordFailedSignIn, presentError, ...(config.hooks?.afterError ?? [])],
      },
      loggingLevels,
      async onInit(payload) {
        await config.onInit?.(payload)
        await startUp(payload, narrowedUserAccess)
      },
    }
  }
