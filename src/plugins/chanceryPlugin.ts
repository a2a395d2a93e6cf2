import type { CollectionConfig, Config, GraphQLExtension, Plugin } from 'payload'

import { unsetUserAccess, withMembership } from '../collections/users.ts'
import { routesInUse } from '../core/parts.ts'
import type { Settings } from '../core/settings.ts'
import { graphqlFields } from '../endpoints/graphql/graphqlFields.ts'
import { exemptHostEndpoints, limitEndpoint } from '../endpoints/limitEndpoints.ts'
import { withOidc } from '../endpoints/public/oidc.ts'
import { restEndpoints } from '../endpoints/rest.ts'
import { presentError } from '../hooks/errors.ts'
import { guardQueries } from '../hooks/guardQueries.ts'
import { recordFailedSignIn } from '../hooks/signIn.ts'
import { patchGraphQLFields } from '../payloadPatches/patches.ts'
import { adminPanel } from './adminPanel.ts'
import { commands } from './commands.ts'
import { extendDatabase } from './extendDatabase.ts'
import { type ChanceryOptions, resolveSettings } from './options.ts'
import { ownCollections } from './ownCollections.ts'
import { initialise } from './startUp.ts'

function checkNames(hostCollections: CollectionConfig[], settings: Settings): void {
  const { slugs } = settings
  const taken = hostCollections.map(({ slug }) => slug)
  for (const [option, slug] of Object.entries(slugs).filter(([name]) => name !== 'users')) {
    if (taken.includes(slug)) {
      throw new Error(
        `The slug "${slug}" is taken. Give Chancery another in the option slugs.${option}.`,
      )
    }
    taken.push(slug)
  }
  for (const [option, route] of Object.entries(routesInUse(settings))) {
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
  (
    host: GraphQLExtension | undefined,
    settings: Settings,
    operation: 'query' | 'mutation',
  ): GraphQLExtension =>
  (graphql, context) => {
    patchGraphQLFields(
      context[operation === 'query' ? 'Query' : 'Mutation'].fields,
      context,
      settings,
    )
    return { ...host?.(graphql, context), ...graphqlFields(settings, operation)(graphql, context) }
  }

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
    if (users.timestamps === false)
      throw new Error(
        `Chancery needs the timestamps of "${users.slug}". Remove \`timestamps: false\`.`,
      )
    checkNames(hostCollections, settings)
    exemptHostEndpoints(users, settings)
    const narrowedUserAccess = unsetUserAccess(users).map(([key]) => key)
    // A refusal is no fault, and deserves no stack trace.
    const loggingLevels = { ChanceryError: 'info', ...config.loggingLevels } as const

    return {
      ...config,
      ...adminPanel(config, settings),
      bin: [...(config.bin ?? []), ...commands()],
      db: extendDatabase(config.db),
      custom: { ...config.custom, chancery: settings },
      collections: [
        ...hostCollections.map((each) =>
          each === users ? withOidc(withMembership(each, settings), settings, config) : each,
        ),
        ...ownCollections(settings),
      ].map(withQueryGuard),
      endpoints: [...(config.endpoints ?? []), ...restEndpoints(settings).map(limitEndpoint)],
      graphQL: {
        ...config.graphQL,
        queries: combined(config.graphQL?.queries, settings, 'query'),
        mutations: combined(config.graphQL?.mutations, settings, 'mutation'),
      },
      hooks: {
        ...config.hooks,
        afterError: [recordFailedSignIn, presentError, ...(config.hooks?.afterError ?? [])],
      },
      loggingLevels,
      onInit: (payload) => initialise(payload, config.onInit, narrowedUserAccess),
    }
  }
