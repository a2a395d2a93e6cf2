import type { PostgresAdapter } from '@payloadcms/db-postgres'
import type { Payload } from 'payload'

import type { Settings } from '../core/settings.ts'
import type { SchemaContext } from '../endpoints/graphql/resultTypes.ts'
import { accessGate } from './accessGate.ts'
import { connectAndDestroy } from './connectAndDestroy.ts'
import { deleteToTrash } from './deleteToTrash.ts'
import { failedCommits } from './failedCommits.ts'
import { failedUserLookUps } from './failedUserLookUps.ts'
import { foreignKeys } from './foreignKeys.ts'
import { indexes } from './indexes.ts'
import { limitedAuthentication } from './limitedAuthentication.ts'
import { limitedOperations } from './limitedOperations.ts'
import { limitedResolvers } from './limitedResolvers.ts'
import { limitedRoutes } from './limitedRoutes.ts'
import { type GraphQLFields, type Patch, runPatch, type StartUp } from './patch.ts'
import { primaryReads } from './primaryReads.ts'
import { staleUserWrites } from './staleUserWrites.ts'
import { timedPools } from './timedPools/timedPools.ts'

/**
 * Every change that Chancery makes to Payload's internals. A later one wraps an earlier one. Each has a
 * test in `payloadPatches.test.js`, and a row on the embedding page.
 */
export const PATCHES: Record<string, Patch> = {
  accessGate,
  primaryReads,
  timedPools,
  failedCommits,
  deleteToTrash,
  staleUserWrites,
  limitedOperations,
  limitedRoutes,
  limitedAuthentication,
  limitedResolvers,
  failedUserLookUps,
  connectAndDestroy,
  foreignKeys,
  indexes,
}

function forEachPatch(step: (patch: Patch) => void): void {
  for (const [name, patch] of Object.entries(PATCHES)) runPatch(name, () => step(patch))
}

export function patchAdapter(adapter: PostgresAdapter, startUp: StartUp): void {
  forEachPatch(({ needs = [], onAdapter }) => {
    const missing = needs.find((method) => typeof adapter[method] !== 'function')
    if (missing) throw new Error(`the adapter has no method ${missing}`)
    onAdapter?.(adapter, startUp)
  })
  adapter.beforeSchemaInit = [
    ...adapter.beforeSchemaInit,
    ({ schema }) => {
      forEachPatch(({ onRawTables }) => onRawTables?.(adapter.payload))
      return schema
    },
  ]
}

export const patchGraphQLFields = (
  fields: GraphQLFields,
  context: SchemaContext,
  settings: Settings,
): void => forEachPatch(({ onGraphQLFields }) => onGraphQLFields?.(fields, context, settings))

/** Safe to repeat, as after a hot reload. */
export const patchAtStart = (payload: Payload): void =>
  forEachPatch(({ onStart }) => onStart?.(payload))
