// What must be remembered while the browser is at the provider. It travels in a signed cookie, so
// any web process can finish what another began.
import { randomBytes } from 'node:crypto'

import { parseCookies, type Payload, type PayloadRequest } from 'payload'

import { sign, signaturesMatch } from '../core/signatures.ts'

const LIFETIME_SECONDS = 15 * 60

export type Attempt = {
  state: string
  nonce: string
  verifier: string
  returnTo: string
  expiry: number
  /** The provider refused the scope `groups` to the attempt before this one. */
  skipsGroups?: boolean
  /** The provider is asked not to go on with the account that is signed in there. */
  isFresh?: boolean
}

const random = () => randomBytes(32).toString('base64url')

export const newAttempt = ({
  returnTo,
  skipsGroups,
  isFresh,
}: Pick<Attempt, 'returnTo' | 'skipsGroups' | 'isFresh'>): Attempt => ({
  state: random(),
  nonce: random(),
  verifier: random(),
  returnTo,
  skipsGroups,
  isFresh,
  expiry: Date.now() + LIFETIME_SECONDS * 1000,
})

const isHttps = ({ config }: Payload) => config.serverURL.startsWith('https:')

// The prefix keeps a neighbouring subdomain from planting an attempt of its own.
const cookieName = (payload: Payload) => `${isHttps(payload) ? '__Host-' : ''}chancery-oidc`

const cookie = (payload: Payload, value: string, seconds: number) =>
  `${cookieName(payload)}=${value}; Path=/; Max-Age=${seconds}; HttpOnly; SameSite=Lax${isHttps(payload) ? '; Secure' : ''}`

export function cookieFor(payload: Payload, attempt: Attempt): string {
  const content = Buffer.from(JSON.stringify(attempt)).toString('base64url')
  return cookie(payload, `${content}.${sign(payload.secret, 'oidc', content)}`, LIFETIME_SECONDS)
}

export const expiredCookie = (payload: Payload): string => cookie(payload, '', 0)

export function attemptOf({ headers, payload }: PayloadRequest): Attempt | undefined {
  const value = parseCookies(headers).get(cookieName(payload)) ?? ''
  const [content = '', signature = ''] = value.split('.')
  if (!signaturesMatch(signature, sign(payload.secret, 'oidc', content))) return undefined
  const attempt = JSON.parse(Buffer.from(content, 'base64url').toString()) as Attempt
  return attempt.expiry > Date.now() ? attempt : undefined
}
