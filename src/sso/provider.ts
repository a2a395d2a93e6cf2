// The conversation with the identity provider.
import type { Configuration } from 'openid-client'

import { attachment } from '../core/attachments.ts'
import { isRecord } from '../core/input.ts'
import { messageOf } from '../core/messageOf.ts'
import type { OidcFailure } from '../core/oidc.ts'
import type { OidcSettings } from '../core/oidcSettings.ts'
import type { Attempt } from './attempt.ts'
import { type Identity, identityFrom } from './identity.ts'
import { SignInRefusal } from './SignInRefusal.ts'

const TIMEOUT_SECONDS = 10
const REDISCOVER_AFTER_MS = 10 * 60 * 1000

const discoveries = attachment('oidcProvider', (): { found?: Configuration; at: number } => ({
  at: 0,
}))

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

async function discover({ issuer, clientId, clientSecret }: OidcSettings): Promise<Configuration> {
  const client = await import('openid-client')
  const authenticate: ReturnType<typeof client.ClientSecretPost> = (server, ...request) => {
    // Providers disagree on how a secret is escaped in the header, so the body is preferred.
    const takesBody = server.token_endpoint_auth_methods_supported?.includes('client_secret_post')
    const method = takesBody ? client.ClientSecretPost : client.ClientSecretBasic
    return method(clientSecret)(server, ...request)
  }
  return client.discovery(new URL(issuer), clientId, undefined, authenticate, {
    timeout: TIMEOUT_SECONDS,
    execute: [
      // Without this, the library does not check the ID token's signature.
      client.enableNonRepudiationChecks,
      ...(issuer.startsWith('http:') ? [client.allowInsecureRequests] : []),
    ],
  })
}

async function providerFor(oidc: OidcSettings): Promise<Configuration> {
  const last = discoveries(oidc)
  if (last.found && Date.now() - last.at < REDISCOVER_AFTER_MS) return last.found
  const found = await discover(oidc).catch((error: unknown) => {
    throw refusal('unavailable', error)
  })
  Object.assign(last, { found, at: Date.now() })
  return found
}

export async function authorizationUrl(
  oidc: OidcSettings,
  attempt: Attempt,
  callback: URL,
): Promise<URL> {
  const client = await import('openid-client')
  const provider = await providerFor(oidc)
  const offersGroups = provider.serverMetadata().scopes_supported?.includes('groups')
  const scopes = oidc.scopes ?? ['email', 'profile', ...(offersGroups ? ['groups'] : [])]
  return client.buildAuthorizationUrl(provider, {
    redirect_uri: callback.href,
    scope: [...new Set(['openid', ...scopes])].join(' '),
    state: attempt.state,
    nonce: attempt.nonce,
    code_challenge: await client.calculatePKCECodeChallenge(attempt.verifier),
    code_challenge_method: 'S256',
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
    return identityFrom(idToken, userInfo, oidc.groupsClaim)
  } catch (error) {
    if (error instanceof client.AuthorizationResponseError) throw refusal('declined', error)
    throw refusal(isNetworkFailure(error) ? 'unavailable' : 'invalid', error)
  }
}
