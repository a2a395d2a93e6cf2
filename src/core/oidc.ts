import type { Payload } from 'payload'

import { slugsOf } from './settings.ts'

/** Under the users collection's own route, beside Payload's `/login`. */
export const OIDC_PATHS = {
  start: '/oidc/start',
  callback: '/oidc/callback',
  unlink: '/:id/oidc',
} as const

export function oidcUrl(payload: Payload, step: 'start' | 'callback'): URL {
  const { serverURL, routes } = payload.config
  return new URL(`${serverURL}${routes.api}/${slugsOf(payload).users}${OIDC_PATHS[step]}`)
}

/** Why a sign-in failed. The login page gets one of these in `?oidc=`, and never free text. */
export const OIDC_FAILURES = [
  'unavailable',
  'interrupted',
  'declined',
  'invalid',
  'returnAddress',
  'notAllowed',
  'unverifiedAddress',
  'noNewAccounts',
  'noEmail',
  'unverified',
  'taken',
  'notMember',
  'failed',
] as const
export type OidcFailure = (typeof OIDC_FAILURES)[number]

/** After these, the provider's session would only bring the same account back. */
export const ACCOUNT_FAILURES: readonly OidcFailure[] = [
  'notAllowed',
  'unverifiedAddress',
  'noNewAccounts',
  'noEmail',
  'unverified',
  'taken',
  'notMember',
]
