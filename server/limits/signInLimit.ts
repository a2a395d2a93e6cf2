// Hooks, and not a route's middleware, so that each attempt in a GraphQL request counts too.
import type { RequestHandler } from 'express'
import { APIError, type CollectionConfig, type Payload, type PayloadRequest } from 'payload'
import { ChanceryError } from 'payload-plugin-chancery'

import { pathOf, refuse } from '../guards/http.ts'
import { callerKey } from './callerKey.ts'
import { type Counter, secondsUntil } from './counters.ts'

export const SIGN_IN_WINDOW_MINUTES = 15

// Next bundles its own copy of these hooks, which finds the limit on the one Payload instance.
const LIMIT = Symbol.for('chancery.signInLimit')
type Limited = Payload & { [LIMIT]?: { counter: Counter; max: number } }

export function limitSignIns(payload: Limited, counter: Counter, max: number): void {
  payload[LIMIT] = { counter, max }
}

const ATTEMPTS: Record<string, string | undefined> = {
  login: 'failed sign-ins',
  forgotPassword: 'password resets',
  resetPassword: 'wrong reset links',
}

const tooMany = (operation: string, seconds: number) =>
  `Too many ${ATTEMPTS[operation]} from your address. Try again in ${Math.ceil(seconds / 60)} min.`

const uncounted = (payload: Payload) => (err: unknown) => {
  payload.logger.error({ err }, 'Sign-ins cannot be counted.')
  const message = 'The database is out of reach. Try again in a moment.'
  throw new ChanceryError('database.unavailable', message)
}

function limitFor({ headers, payload }: PayloadRequest, operation: string) {
  const limit = (payload as Limited)[LIMIT]
  // The app sets this header on every request. Host code has none, and is not limited.
  const address = headers.get('x-forwarded-for')
  if (!limit || !ATTEMPTS[operation] || address === null) return undefined
  const add = (amount: number) =>
    limit.counter.add(`${operation} ${callerKey(address)}`, amount).catch(uncounted(payload))
  return { max: limit.max, add }
}

/** An attempt is counted before it is judged, so that many at once cannot pass the limit. */
export const signInLimitHooks: CollectionConfig['hooks'] = {
  beforeOperation: [
    async ({ operation, req }) => {
      const limit = limitFor(req, operation)
      if (!limit) return
      const { count, endsAt } = await limit.add(1)
      if (count <= limit.max) return
      await limit.add(-1)
      const seconds = secondsUntil(endsAt)
      req.responseHeaders = new Headers({ 'Retry-After': String(seconds) })
      const message = tooMany(operation, seconds)
      const error = new APIError(message, 429, { code: 'rate.limited' }, true)
      throw Object.assign(error, { name: 'TooManyAttempts' })
    },
  ],
  afterOperation: [
    async ({ operation, req, result }) => {
      if (operation !== 'forgotPassword') await limitFor(req, operation)?.add(-1)
      return result
    },
  ],
}

/** The end of a single sign-on runs no operation of Payload's, so its route is counted instead. */
export const limitCallbacks =
  (payload: Limited): RequestHandler =>
  async (req, res, next) => {
    const limit = payload[LIMIT]
    const isCallback = /\/oidc\/callback\/*$/i.test(pathOf(req))
    if (!limit || !isCallback || !req.get('cookie')?.includes('chancery-oidc')) return next()
    const add = (amount: number) => limit.counter.add(`login ${callerKey(req.ip ?? '')}`, amount)
    const { count, endsAt } = await add(1).catch(uncounted(payload))
    if (count > limit.max) {
      await add(-1)
      const seconds = secondsUntil(endsAt)
      res.set('Retry-After', String(seconds))
      return refuse(res, 429, 'rate.limited', tooMany('login', seconds))
    }
    res.once('finish', () => {
      // A sign-in that succeeds sets a cookie, and so does one that goes back to the provider.
      if (!res.hasHeader('set-cookie')) return
      add(-1).catch((err: unknown) => payload.logger.error({ err }, 'Sign-ins cannot be counted.'))
    })
    next()
  }
