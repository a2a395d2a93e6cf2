// How a sign-in or a session that came through the provider is told from one by password.
import type { PayloadRequest } from 'payload'

import { perRequest } from './weakMemo.ts'

/** A session's id is signed into its token, so nobody can put this before their own. */
export const PROVIDER_SESSION_PREFIX = 'oidc-'

/** Has the details for the audit entry while the login hooks run for a sign-in through the provider. */
export const providerSignIn = perRequest(
  'providerSignIn',
  (): { details?: { issuer: string } } => ({}),
)

export const hasProviderSession = ({ user }: PayloadRequest): boolean =>
  user !== null && '_sid' in user && String(user._sid).startsWith(PROVIDER_SESSION_PREFIX)
