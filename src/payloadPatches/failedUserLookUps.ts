// Payload takes a session that it could not look up for none. While the database is away, everyone
// would be told to sign in. No hook sees the error, and the adapter is not told whose request it serves.
import type { PostgresAdapter } from '@payloadcms/db-postgres'
import type { PayloadRequest } from 'payload'

import { slugsOf } from '../core/settings.ts'
import { rememberFailedLookUp } from '../hooks/sessionOutages.ts'
import type { Patch } from './patch.ts'

function install({ payload }: PostgresAdapter): void {
  const findByID = payload.findByID.bind(payload)
  payload.findByID = (options) =>
    findByID(options).catch((error: unknown) => {
      const { collection, req } = options
      if (collection === slugsOf(payload).users && req?.payloadDataLoader)
        rememberFailedLookUp(req as PayloadRequest, error)
      throw error
    })
}

export const failedUserLookUps: Patch = { onAdapter: install }
