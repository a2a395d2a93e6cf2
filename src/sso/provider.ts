// The conversation with the identity provider.
import type { Configuration } from 'openid-client'

import { isRecord } from '../core/input.ts'
import { messageOf } from '../core/messageOf.ts'
import type { OidcFailure } from '../core/oidc.ts'
import type { OidcSettings } from '../core/oidcSettings.ts'
import type { Attempt } from './attempt.ts'
import { discoveredProvider } from './discovery.ts'
import { type Identity, identityFrom } from './identity.ts'
import { isGoogleOrEntra } from './sharedIssuers.ts'
import { SignInRefusal } from './SignInRefusal.ts'

/** The library's errors carry tokens and claims, so only their words are kept. */
function refusal(reason: OidcFailure, error: unknown): SignInRefusal {
  const { cause, error: code }: { cause?: unknown; error?: unknown } = Object(error) as object
  const words = [error, cause instanceof Error && cause, typeof code === 'string' && code]
  return new SignInRefusal(reason, words.filter(Boolean).map(messageOf).join(': ').slice(0, 500))
}

/** These are the names under which `fetch` fails. The library may wrap them. */
const isNetworkFailure = (error: unknown): boolean =>
  isRecord(error) &&
  (error.name === 'TypeError' || error.name === 'TimeoutError' || isNetworkFailure(error.cause))

const providerFor = (oidc: OidcSettings): Promise<Configuration> =>
  discoveredProvider(oidc).catch((error: unknown) => {
    throw refusal('unavailable', error)
  })

/** Discovery lists the scopes of all clients, so this one may turn out to lack `groups`. */
export async function triesGroupsScope(oidc: OidcSettings, attempt: Attempt): Promise<boolean> {
  if (oidc.scopes || attempt.skipsGroups) return false
  return (await providerFor(oidc)).serverMetadata().scopes_supported?.includes('groups') ?? false
}

/** Other providers may refuse `select_account`, but the standard makes them all take `login`. */
const freshPrompt = ({ issuer }: OidcSettings, provider: Configuration) =>
  isGoogleOrEntra(issuer, provider.serverMetadata().issuer) ? 'select_account' : 'login'

export async function authorizationUrl(
  oidc: OidcSettings,
  attempt: Attempt,
  callback: URL,
): Promise<URL> {
  const client = await import('openid-client')
  const provider = await providerFor(oidc)
  const groups = (await triesGroupsScope(oidc, attempt)) ? ['groups'] : []
  const scopes = oidc.scopes ?? ['email', 'profile', ...groups]
  return client.buildAuthorizationUrl(provider, {
    redirect_uri: callback.href,
    scope: [...new Set(['openid', ...scopes])].join(' '),
    state: attempt.state,
    nonce: attempt.nonce,
    code_challenge: await client.calculatePKCECodeChallenge(attempt.verifier),
    code_challenge_method: 'S256',
    ...(attempt.isFresh && { prompt: freshPrompt(oidc, provider) }),
  })
}

/** Redeems the code in `answer`, the address to which the provider sent the browser back. */
export async function identify(
  oidc: OidcSettings,
  attempt: Attempt,
  answer: URL,
): Promise<Identity> {
  const client = await import('openid-client')
  const provider = await providerFor(oidc)
  try {
    const tokens = await client.authorizationCodeGrant(provider, answer, {
      expectedState: attempt.state,
      expectedNonce: attempt.nonce,
      pkceCodeVerifier: attempt.verifier,
    })
    const idToken = tokens.claims()
    if (!idToken) throw new Error('There is no ID token.')
    const userInfo = provider.serverMetadata().userinfo_endpoint
      ? await client.fetchUserInfo(provider, tokens.access_token, idToken.sub)
      : {}
    return identityFrom(oidc, provider.serverMetadata().issuer, idToken, userInfo)
  } catch (error) {
    if (error instanceof client.AuthorizationResponseError) throw refusal('declined', error)
    throw refusal(isNetworkFailure(error) ? 'unavailable' : 'invalid', error)
  }
}
