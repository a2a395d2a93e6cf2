// What the provider says of itself, and how this client is set up to talk to it.
import type { ClientAuth, Configuration, DiscoveryRequestOptions } from 'openid-client'

import { isRecord } from '../core/input.ts'
import type { OidcSettings } from '../core/oidcSettings.ts'
import { weakMemo } from '../core/weakMemo.ts'
import { sharedIssuer } from './sharedIssuers.ts'

const TIMEOUT_SECONDS = 10
const REDISCOVER_AFTER_MS = 10 * 60 * 1000

const discoveries = weakMemo('oidcProvider', (): { found?: Configuration; at: number } => ({
  at: 0,
}))

async function authentication({ clientAuth, clientSecret }: OidcSettings): Promise<ClientAuth> {
  const client = await import('openid-client')
  const methods = {
    client_secret_basic: client.ClientSecretBasic,
    client_secret_post: client.ClientSecretPost,
    client_secret_jwt: client.ClientSecretJwt,
  }
  return (server, ...request) => {
    // Providers disagree on how a secret is escaped in the header, so the body is preferred.
    const takesBody = server.token_endpoint_auth_methods_supported?.includes('client_secret_post')
    const method = clientAuth ?? (takesBody ? 'client_secret_post' : 'client_secret_basic')
    return methods[method](clientSecret)(server, ...request)
  }
}

/** The metadata that the library refused because it names another issuer than the address. */
function refusedMetadata(error: unknown) {
  const cause = isRecord(error) && error.cause
  return isRecord(cause) && cause.attribute === 'issuer' && isRecord(cause.body)
    ? cause.body
    : undefined
}

async function discover(oidc: OidcSettings): Promise<Configuration> {
  const { issuer, clientId } = oidc
  const client = await import('openid-client')
  const authenticate = await authentication(oidc)
  const discoverAt = (address: string, options?: DiscoveryRequestOptions) =>
    client.discovery(new URL(address), clientId, undefined, authenticate, {
      ...options,
      timeout: TIMEOUT_SECONDS,
      execute: [
        // Without this, the library does not check the ID token's signature.
        client.enableNonRepudiationChecks,
        ...(issuer.startsWith('http:') ? [client.allowInsecureRequests] : []),
      ],
    })
  try {
    return await discoverAt(issuer)
  } catch (error) {
    const metadata = refusedMetadata(error)
    if (!metadata || sharedIssuer(issuer, String(metadata.issuer)) !== 'Entra') throw error
    // The library checks `iss` against `tid` only for Entra's main host, and not for its national
    // clouds. So it is handed the same metadata under that name, which is never contacted.
    const found = await discoverAt('https://login.microsoftonline.com/common/v2.0', {
      [client.customFetch]: () => Promise.resolve(Response.json(metadata)),
    })
    found[client.customFetch] = (url, options) => fetch(url, options as RequestInit)
    return found
  }
}

export async function discoveredProvider(oidc: OidcSettings): Promise<Configuration> {
  const last = discoveries(oidc)
  if (last.found && Date.now() - last.at < REDISCOVER_AFTER_MS) return last.found
  const found = await discover(oidc)
  Object.assign(last, { found, at: Date.now() })
  return found
}

/** The provider's name for itself, if this process has asked it yet. */
export const announcedIssuer = (oidc: OidcSettings): string | undefined =>
  discoveries(oidc).found?.serverMetadata().issuer
