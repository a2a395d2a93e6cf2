// Payload makes the collections' GraphQL resolvers, and no hook surrounds one. Each is wrapped in the
// request's time limits while the schema is built.
import type { Settings } from '../core/settings.ts'
import { withRequestLimits } from '../core/waitLimits.ts'
import type { SchemaContext } from '../endpoints/graphql/resultTypes.ts'
import type { GraphQLFields, Patch } from './patch.ts'

/** What Payload puts before a collection's name to name its queries and mutations. */
const GRAPHQL_VERBS =
  /^(count|create|delete|docAccess|duplicate|forgotPassword|initialized|login|logout|me|refreshToken|resetPassword|unlock|update|verifyEmail)/

function limitResolvers(
  fields: GraphQLFields,
  { collections }: SchemaContext,
  { slugs }: Settings,
): void {
  const names = Object.values(slugs).flatMap((slug) => {
    const { type, paginatedType } = collections[slug]?.graphQL ?? {}
    return [type?.name, paginatedType?.name]
  })
  for (const [name, field] of Object.entries(fields)) {
    const { resolve } = field
    if (!resolve || ![name, name.replace(GRAPHQL_VERBS, '')].some((each) => names.includes(each)))
      continue
    field.resolve = (source, args, context, info) =>
      withRequestLimits(context.req, async () => await resolve(source, args, context, info))
  }
}

export const limitedResolvers: Patch = { onGraphQLFields: limitResolvers }
