import type { OidcOptions } from 'payload-plugin-chancery'
import { z } from 'zod'

import { list, readJson, url } from './settingKinds.ts'

const issuer = url(/^https?$/, 'https://auth.example.com/application/o/chancery/').regex(
  /^(https:|http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?(\/|$))/,
  'must begin with https://, unless it is on loopback',
)

const GROUPS_ERROR = 'must be JSON such as {"group":"Role"}, or the path of its file'
const groupRoles = z
  .string()
  .transform(readJson)
  .pipe(
    z.record(z.string(), z.union([z.string(), z.array(z.string())], GROUPS_ERROR), GROUPS_ERROR),
  )

const allowList = (entry: RegExp, examples: string) => {
  const error = `must list ${examples}, or be *`
  return list.pipe(z.array(z.string().regex(entry, error)).min(1, error)).optional()
}

const CLIENT_AUTH = ['client_secret_basic', 'client_secret_post', 'client_secret_jwt'] as const

export const oidcSettings = z.object({
  OIDC_ISSUER: issuer.optional(),
  OIDC_CLIENT_ID: z.string().optional(),
  OIDC_CLIENT_SECRET: z.string().optional(),
  OIDC_CLIENT_AUTH: z.enum(CLIENT_AUTH, `must be one of ${CLIENT_AUTH.join(', ')}`).optional(),
  OIDC_LABEL: z.string().optional(),
  OIDC_SCOPES: list.optional(),
  OIDC_GROUPS_CLAIM: z.string().optional(),
  OIDC_GROUP_ROLES: groupRoles.optional(),
  OIDC_ALLOWED_DOMAINS: allowList(
    /^(\*|[\p{L}\p{M}\d-]+(\.[\p{L}\p{M}\d-]+)*)$/u,
    'domains such as example.com',
  ),
  OIDC_ALLOWED_TENANTS: allowList(/^(\*|[\w-]+)$/, "tenants' ids, not their domains"),
  OIDC_REQUIRED: z.stringbool({ error: 'must be true or false' }).optional(),
})

type OidcSettings = z.output<typeof oidcSettings>

export function checkOidcSettings(settings: OidcSettings): void {
  const forOidc = ['OIDC_ISSUER', 'OIDC_CLIENT_ID', 'OIDC_CLIENT_SECRET'] as const
  const lacking = forOidc.find((name) => !settings[name])
  if (lacking && forOidc.some((name) => settings[name]))
    throw new Error(`A setting is wrong.\n${lacking}: is required to use OpenID Connect.`)
  if (lacking && settings.OIDC_REQUIRED)
    throw new Error('A setting is wrong.\nOIDC_REQUIRED: needs a provider. Set OIDC_ISSUER too.')
}

export function oidcOptions(settings: OidcSettings): OidcOptions | undefined {
  const { OIDC_ISSUER, OIDC_CLIENT_ID, OIDC_CLIENT_SECRET } = settings
  if (!OIDC_ISSUER || !OIDC_CLIENT_ID || !OIDC_CLIENT_SECRET) return undefined
  return {
    issuer: OIDC_ISSUER,
    clientId: OIDC_CLIENT_ID,
    clientSecret: OIDC_CLIENT_SECRET,
    clientAuth: settings.OIDC_CLIENT_AUTH,
    label: settings.OIDC_LABEL,
    scopes: settings.OIDC_SCOPES,
    groupsClaim: settings.OIDC_GROUPS_CLAIM,
    groupRoles: settings.OIDC_GROUP_ROLES,
    allowedDomains: settings.OIDC_ALLOWED_DOMAINS,
    allowedTenants: settings.OIDC_ALLOWED_TENANTS,
    required: settings.OIDC_REQUIRED,
  }
}
