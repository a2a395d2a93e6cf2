export type OidcSettings = {
  issuer: string
  clientId: string
  clientSecret: string
  label?: string
  scopes?: string[]
  groupsClaim: string
  groupRoles?: Record<string, string | string[]>
  newUser?: (claims: Record<string, unknown>) => object | Promise<object>
}
