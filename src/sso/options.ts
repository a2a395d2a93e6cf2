import { z } from 'zod'

import { CLIENT_AUTH_METHODS, type OidcSettings } from '../core/oidcSettings.ts'

export type OidcOptions = {
  /** Exactly as the provider names itself, with any final slash. It must be HTTPS, except on loopback. */
  issuer: string
  /** Of a confidential client, whose redirect address is `/api/<users>/oidc/callback` on this site. */
  clientId: string
  /** That client's secret. */
  clientSecret: string
  /** How the secret is sent. Defaults to `client_secret_post` if the provider lists it, or else `client_secret_basic`. */
  clientAuth?: OidcSettings['clientAuth']
  /** The provider's name on the button. Defaults to "single sign-on". */
  label?: string
  /** Defaults to `openid`, `email` and `profile`, with `groups` if the provider lets this client have it. */
  scopes?: string[]
  /** The claim that lists a person's groups. Defaults to `groups`. */
  groupsClaim?: string
  /** The names of the roles that each group gives. By default a group gives the role of its own name. */
  groupRoles?: Record<string, string | string[]>
  /** Allows only verified addresses at these domains, and with Google only their `hd`. `*` means anyone. */
  allowedDomains?: string[]
  /** Allows only these ids of Entra tenants, from the claim `tid`. `*` means anyone. */
  allowedTenants?: string[]
  /** No password signs in, except a system admin's. Defaults to false. */
  required?: boolean
  /** More fields for an account that a first sign-in makes, such as those your users require. */
  newUser?: OidcSettings['newUser']
}

const SAFE_ISSUER = /^(https:|http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?(\/|$))/

const allowList = (entry: RegExp, example: string) =>
  z
    .array(z.string().regex(entry, `must be ${example}, or *`))
    .min(1, 'must not be empty')
    .optional()

export const oidcOptions = z.strictObject({
  issuer: z.url().regex(SAFE_ISSUER, 'must be an https address, unless it is on loopback'),
  clientId: z.string().min(1),
  clientSecret: z.string().min(1),
  clientAuth: z.enum(CLIENT_AUTH_METHODS).optional(),
  label: z.string().min(1).optional(),
  scopes: z.array(z.string().min(1)).optional(),
  groupsClaim: z.string().min(1).default('groups'),
  groupRoles: z.record(z.string(), z.union([z.string(), z.array(z.string())])).optional(),
  allowedDomains: allowList(
    /^(\*|[\p{L}\p{M}\d-]+(\.[\p{L}\p{M}\d-]+)*)$/u,
    'a domain such as example.com',
  ),
  allowedTenants: allowList(/^(\*|[\w-]+)$/, "a tenant's id"),
  required: z.boolean().optional(),
  newUser: z
    .custom<OidcSettings['newUser']>((value) => typeof value === 'function', 'must be a function')
    .optional(),
})
