import { isRecord } from '../core/input.ts'
import type { OidcSettings } from '../core/oidcSettings.ts'
import { type SharedIssuer, sharedIssuer } from './sharedIssuers.ts'

type Claims = Record<string, unknown>

/** What the provider says of a person. */
export type Identity = {
  issuer: string
  /** The issuer as discovery gave it, which may have a placeholder for the tenant. */
  announcedIssuer: string
  shared?: SharedIssuer
  subject: string
  /** Entra's `tid`. */
  tenant?: string
  /** Google's `hd`: the domain of the organisation that manages the account. */
  hostedDomain?: string
  email?: string
  isEmailVerified: boolean
  name?: string
  /** Keycloak and Okta leave the claim out when the list is empty, so the two mean the same. */
  groups: string[]
  /** The provider only pointed to the groups, as Entra does above 200. */
  areGroupsWithheld: boolean
  claims: Claims
}

const MAX_NAME_LENGTH = 255

/** Entra does not always send `xms_edov` as a boolean. */
const YES: unknown[] = [true, 'true', 1, '1']

const textOf = (claim: unknown) =>
  (typeof claim === 'string' && claim.replaceAll('\0', '').trim()) || undefined

// Only ASCII is folded: the Kelvin sign would otherwise become the "k" of someone else's address.
const folded = (claim: unknown) =>
  textOf(claim)?.replaceAll(/[A-Z]/g, (letter) => letter.toLowerCase())

/** Never tidied, or a name that only looks like another would give its roles. Postgres has no NUL. */
function groupsIn(claim: unknown): string[] | undefined {
  if (typeof claim !== 'string' && !Array.isArray(claim)) return undefined
  return [...new Set<unknown>([claim].flat())].filter(
    (group): group is string => typeof group === 'string' && group !== '' && !group.includes('\0'),
  )
}

const pointsToGroups = ({ _claim_names: elsewhere, hasgroups }: Claims, groupsClaim: string) =>
  YES.includes(hasgroups) || (isRecord(elsewhere) && groupsClaim in elsewhere)

export function identityFrom(
  { issuer, groupsClaim, allowedTenants }: OidcSettings,
  announcedIssuer: string,
  idToken: Claims & { iss: string; sub: string },
  userInfo: Claims,
): Identity {
  const claims = { ...userInfo, ...idToken }
  const shared = sharedIssuer(issuer, announcedIssuer)
  const [email, tenant] = [folded(claims.email), folded(idToken.tid)]
  // Entra itself sends no `email_verified`, so there it is only the word of a tenant's own admin.
  const believesFlag = shared !== 'Entra' || allowedTenants?.some((id) => folded(id) === tenant)
  const vouches = (source: Claims) =>
    YES.includes(source.xms_edov) || (believesFlag && source.email_verified === true)
  const groups = groupsIn(idToken[groupsClaim]) ?? groupsIn(userInfo[groupsClaim])
  return {
    issuer: idToken.iss,
    announcedIssuer,
    shared,
    subject: idToken.sub,
    tenant,
    hostedDomain: folded(claims.hd),
    email,
    // A flag counts only beside the address that it speaks of.
    isEmailVerified: [idToken, userInfo].some(
      (source) => vouches(source) && folded(source.email) === email,
    ),
    name: (textOf(claims.name) ?? textOf(claims.preferred_username))?.slice(0, MAX_NAME_LENGTH),
    groups: groups ?? [],
    areGroupsWithheld: !groups && pointsToGroups(claims, groupsClaim),
    claims,
  }
}
