import fs from 'node:fs'
import path from 'node:path'

import type { PostgresAdapter } from '@payloadcms/db-postgres'
import type { GraphQLFieldConfig } from 'graphql'
import type { Payload, PayloadRequest } from 'payload'

import { findPackage } from '../core/findPackage.ts'
import { messageOf } from '../core/messageOf.ts'
import type { Settings } from '../core/settings.ts'
import type { SchemaContext } from '../endpoints/graphql/resultTypes.ts'

export type GraphQLFields = Record<string, GraphQLFieldConfig<unknown, { req: PayloadRequest }>>
export type StartUp = (payload: Payload) => Promise<void>

/** One change to Payload's internals, for which it has no hook. It is a mechanism, and holds no rule. */
export type Patch = {
  /** The adapter's methods that it replaces or calls. Start-up stops if one is gone. */
  needs?: readonly (keyof PostgresAdapter)[]
  /** Runs once, when the adapter is made. */
  onAdapter?: (adapter: PostgresAdapter, startUp: StartUp) => void
  /** Runs whenever Payload has described its tables in `rawTables`, and has yet to build them. */
  onRawTables?: (payload: Payload) => void
  /** Runs on the queries, and on the mutations, that Payload has made for a GraphQL schema. */
  onGraphQLFields?: (fields: GraphQLFields, context: SchemaContext, settings: Settings) => void
  /** Runs at each start and hot reload. It throws if the patch cannot work. */
  onStart?: (payload: Payload) => void
}

function payloadVersion(): string {
  const folder = findPackage('payload', process.cwd())
  if (!folder) return 'this version of Payload'
  const manifest = fs.readFileSync(
    path.join(/* turbopackIgnore: true */ folder, 'package.json'),
    'utf8',
  )
  return `Payload ${(JSON.parse(manifest) as { version: string }).version}`
}

/** Runs one step of a patch. If that fails, the error says which patch and which Payload. */
export function runPatch(name: string, step: () => void): void {
  try {
    step()
  } catch (cause) {
    throw new Error(
      `Chancery's patch "${name}" does not fit ${payloadVersion()}: ${messageOf(cause)}. ` +
        'Install a version within the peer range of payload-plugin-chancery.',
      { cause },
    )
  }
}
