// Issuers at which anyone in the world can get an account.

export type SharedIssuer = 'Google' | 'Entra'

/** Stands for the token's `tid` in the issuer that Entra's shared addresses announce. */
export const TENANT_PLACEHOLDER = '{tenantid}'

/** The tenant of all personal Microsoft accounts. */
export const PERSONAL_TENANT = '9188040d-6c67-4c5b-b112-36a304b66dad'

const SHARED_PATH = new RegExp(`^/(common|organizations|consumers|${PERSONAL_TENANT})(/|$)`, 'i')
const ENTRA_HOST = /\.(microsoftonline\.(com|us|cn)|microsoft\.com|windows\.net)$/

function kindOf(issuer: string): SharedIssuer | undefined {
  if (issuer.includes(TENANT_PLACEHOLDER)) return 'Entra'
  if (!URL.canParse(issuer)) return undefined
  const { hostname, pathname } = new URL(issuer)
  if (hostname === 'accounts.google.com') return 'Google'
  const isEntra = ENTRA_HOST.test(hostname) || pathname.includes('/v2.0')
  return isEntra && SHARED_PATH.test(pathname) ? 'Entra' : undefined
}

/** Judges by the address that is set and, once it is known, by the name that discovery gave. */
export const sharedIssuer = (address: string, announced = address): SharedIssuer | undefined =>
  kindOf(address) ?? kindOf(announced)

/** Also true of the issuer of a single tenant, which is not shared. */
export const isGoogleOrEntra = (address: string, announced: string): boolean =>
  sharedIssuer(address, announced) !== undefined ||
  (URL.canParse(announced) && ENTRA_HOST.test(new URL(announced).hostname))
