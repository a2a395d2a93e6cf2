// Which of the people whom the provider knows may come in.
import { domainToASCII, domainToUnicode } from 'node:url'

import type { OidcSettings } from '../core/oidcSettings.ts'
import type { Identity } from './identity.ts'
import { PERSONAL_TENANT } from './sharedIssuers.ts'
import { SignInRefusal } from './SignInRefusal.ts'

const GMAIL = ['gmail.com', 'googlemail.com']

const domainOf = ({ email = '' }: Identity) => /^[^@]+@([^@]+)$/.exec(email)?.[1]

/** Anyone can open a personal Google account under a work address, and keep it after leaving. */
const googleDomainOf = (identity: Identity) =>
  identity.hostedDomain ?? GMAIL.find((domain) => domain === domainOf(identity))

const restricts = (list?: string[]): list is string[] => list !== undefined && !list.includes('*')

function requireListed(list: string[], what: string, value: string | undefined): void {
  if (value && list.includes(value)) return
  const fault = value ? `${JSON.stringify(value.slice(0, 255))} is not allowed` : 'is missing'
  throw new SignInRefusal('notAllowed', `The ${what} ${fault}.`)
}

/** Each list that is set must hold, at every sign-in. */
export function checkAllowed(oidc: OidcSettings, identity: Identity): void {
  const { allowedDomains, allowedTenants } = oidc
  if (restricts(allowedTenants)) {
    const tenants = allowedTenants.map((id) => id.toLowerCase())
    requireListed(tenants, 'tenant (tid)', identity.tenant)
  }
  if (!restricts(allowedDomains)) return
  const domains = allowedDomains.flatMap((name) => [domainToASCII(name), domainToUnicode(name)])
  requireListed(domains, "address's domain", domainOf(identity))
  if (identity.shared === 'Google')
    requireListed(domains, 'hosted domain (hd)', googleDomainOf(identity))
  // Last, so that it is said only to those whom a verified address would let in.
  if (!identity.isEmailVerified)
    throw new SignInRefusal('unverifiedAddress', 'The provider has not verified the address.')
}

export const hasAllowList = ({ allowedDomains, allowedTenants }: OidcSettings): boolean =>
  Boolean(allowedDomains ?? allowedTenants)

export const NO_NEW_ACCOUNTS =
  'Anyone can get an account at this provider, so single sign-on makes no new accounts. Set ' +
  'OIDC_ALLOWED_DOMAINS or OIDC_ALLOWED_TENANTS (the options oidc.allowedDomains and ' +
  'oidc.allowedTenants). The value * admits anyone.'

export function checkMayRegister(oidc: OidcSettings, { shared }: Identity): void {
  if (shared && !hasAllowList(oidc)) throw new SignInRefusal('noNewAccounts', NO_NEW_ACCOUNTS)
}

/**
 * Is the address proof enough to take over an account? A personal account shows only who once had
 * the mailbox, which does not do until the site has said whom it allows.
 */
export function provesOwnership(oidc: OidcSettings, identity: Identity): boolean {
  if (!identity.isEmailVerified) return false
  if (!identity.shared || hasAllowList(oidc)) return true
  return identity.shared === 'Google'
    ? googleDomainOf(identity) !== undefined
    : identity.tenant !== PERSONAL_TENANT
}
