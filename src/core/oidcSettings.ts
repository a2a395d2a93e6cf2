export const CLIENT_AUTH_METHODS = [
  'client_secret_basic',
  'client_secret_post',
  'client_secret_jwt',
] as const

export type OidcSettings = {
  issuer: string
  clientId: string
  clientSecret: string
  clientAuth?: (typeof CLIENT_AUTH_METHODS)[number]
  label?: string
  scopes?: string[]
  groupsClaim: string
  groupRoles?: Record<string, string | string[]>
  allowedDomains?: string[]
  allowedTenants?: string[]
  required?: boolean
  newUser?: (claims: Record<string, unknown>) => object | Promise<object>
}
