import { z } from 'zod'

import type { OidcSettings } from '../core/oidcSettings.ts'

export type OidcOptions = {
  /** Exactly as the provider names itself, with any final slash. It must be HTTPS, except on loopback. */
  issuer: string
  /** Of a confidential client, whose redirect address is `/api/<users>/oidc/callback` on this site. */
  clientId: string
  /** That client's secret. */
  clientSecret: string
  /** The provider's name on the button. Defaults to "single sign-on". */
  label?: string
  /** Defaults to `openid`, `email` and `profile`, with `groups` if the provider offers it. */
  scopes?: string[]
  /** The claim that lists a person's groups. Defaults to `groups`. */
  groupsClaim?: string
  /** The names of the roles that each group gives. By default a group gives the role of its own name. */
  groupRoles?: Record<string, string | string[]>
  /** More fields for an account that a first sign-in makes, such as those your users require. */
  newUser?: OidcSettings['newUser']
}

const SAFE_ISSUER = /^(https:|http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?(\/|$))/

export const oidcOptions = z.strictObject({
  issuer: z.url().regex(SAFE_ISSUER, 'must be an https address, unless it is on loopback'),
  clientId: z.string().min(1),
  clientSecret: z.string().min(1),
  label: z.string().min(1).optional(),
  scopes: z.array(z.string().min(1)).optional(),
  groupsClaim: z.string().min(1).default('groups'),
  groupRoles: z.record(z.string(), z.union([z.string(), z.array(z.string())])).optional(),
  newUser: z
    .custom<OidcSettings['newUser']>((value) => typeof value === 'function', 'must be a function')
    .optional(),
})
