import {
  type AfterErrorHook,
  type CollectionBeforeOperationHook,
  NotFound,
  type PayloadRequest,
} from 'payload'

import { asRefusal, isChanceryError } from '../core/errors.ts'
import { isRecord } from '../core/input.ts'
import { asOutage } from '../core/outages.ts'
import { routesInUse } from '../core/parts.ts'
import { isOwnSlug, type Settings, settingsOf, slugsOf } from '../core/settings.ts'
import { limitMetBy } from '../core/waitLimits.ts'
import { perRequest } from '../core/weakMemo.ts'
import { idInOperation } from './checkWrites.ts'
import { sessionOutage } from './sessionOutages.ts'

const RETRY_AFTER_SECONDS = '5'

const involvement = perRequest('involvement', () => ({ isOurs: false }))

/** Errors of requests that never reach Chancery are left as the host has them. */
export function markAsChanceryRequest(req: PayloadRequest): void {
  involvement(req).isOurs = true
}

export const beforeOwnOperation: CollectionBeforeOperationHook = ({
  args,
  collection,
  operation,
  req,
}) => {
  markAsChanceryRequest(req)
  if (operation === 'restoreVersion') throw new NotFound(req.t)
  idInOperation(req, collection.slug, args)
}

const CODE_BY_STATUS: Record<number, string> = {
  400: 'input.invalid',
  401: 'auth.required',
  403: 'access.denied',
  404: 'record.not_found',
}

function isUnder(req: PayloadRequest, route: keyof Settings['routes']): boolean {
  const prefix = routesInUse(settingsOf(req.payload))[route]
  if (!prefix) return false
  return `${req.pathname}/`.includes(`${req.payload.config.routes.api}${prefix}/`)
}

// An error from reading the request itself can come before Payload has completed `req`.
const isOurRequest = (req: PayloadRequest, collection: string | undefined): boolean =>
  Boolean(req.payloadDataLoader) &&
  (involvement(req).isOurs ||
    isOwnSlug(req.payload, collection) ||
    isUnder(req, 'dms') ||
    isUnder(req, 'notifications'))

/** Also for the host's users, since signing in must not seem to have failed for another reason. */
function outageOf(req: PayloadRequest, collection: string | undefined, error: unknown) {
  if (!req.payloadDataLoader) return undefined
  const limitMet = limitMetBy(req)
  if (limitMet) return limitMet
  if (!isOurRequest(req, collection) && collection !== slugsOf(req.payload).users) return undefined
  return asOutage(error) ?? sessionOutage(req)
}

function describe(req: PayloadRequest, error: unknown) {
  const refusal = asRefusal(error)
  if (refusal) return { code: refusal.code, status: refusal.status, message: refusal.message }
  const status = isRecord(error) && typeof error.status === 'number' ? error.status : 500
  const code = status === 403 && !req.user ? 'auth.required' : CODE_BY_STATUS[status]
  return code ? { code, status, message: undefined } : undefined
}

/** Adds the stable `code` to REST and GraphQL errors. */
export const presentError: AfterErrorHook = ({ collection, error, graphqlResult, req, result }) => {
  const thrown = 'originalError' in error ? error.originalError : error
  const cause = outageOf(req, collection?.slug, thrown) ?? thrown
  const isOurs = isChanceryError(cause) || isOurRequest(req, collection?.slug)
  const described = isOurs ? describe(req, cause) : undefined
  const envelope = isUnder(req, 'notifications') && { success: false }
  if (!described) return envelope ? { response: { errors: [], ...result, ...envelope } } : undefined
  const { code, status, message } = described
  if (code.startsWith('database.'))
    (req.responseHeaders ??= new Headers()).set('Retry-After', RETRY_AFTER_SECONDS)
  if (graphqlResult) {
    const extensions = { ...graphqlResult.extensions, code, statusCode: status }
    return {
      graphqlResult: { ...graphqlResult, message: message ?? graphqlResult.message, extensions },
    }
  }
  const errors = (message ? [{ message }] : (result?.errors ?? [])).map((entry) => ({
    ...entry,
    code,
  }))
  return { response: { ...result, ...envelope, code, errors }, status }
}
