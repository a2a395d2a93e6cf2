type Claims = Record<string, unknown>

/** What the provider says of a person. */
export type Identity = {
  issuer: string
  subject: string
  email?: string
  isEmailVerified: boolean
  name?: string
  /** Absent if the provider said nothing, which differs from an empty list. */
  groups?: string[]
  claims: Claims
}

const MAX_NAME_LENGTH = 255

const textOf = (claim: unknown) =>
  (typeof claim === 'string' && claim.replaceAll('\0', '').trim()) || undefined

// Only ASCII is folded: the Kelvin sign would otherwise become the "k" of someone else's address.
const emailIn = (claims: Claims) =>
  textOf(claims.email)?.replaceAll(/[A-Z]/g, (letter) => letter.toLowerCase())

/** Never tidied, or a name that only looks like another would give its roles. Postgres has no NUL. */
function groupsIn(claim: unknown): string[] | undefined {
  if (typeof claim !== 'string' && !Array.isArray(claim)) return undefined
  return [claim]
    .flat()
    .filter((group): group is string => typeof group === 'string' && !group.includes('\0'))
}

export function identityFrom(
  idToken: Claims & { iss: string; sub: string },
  userInfo: Claims,
  groupsClaim: string,
): Identity {
  const claims = { ...userInfo, ...idToken }
  const email = emailIn(claims)
  return {
    issuer: idToken.iss,
    subject: idToken.sub,
    email,
    // The flag counts only beside the address that it speaks of.
    isEmailVerified: [idToken, userInfo].some(
      (source) => source.email_verified === true && emailIn(source) === email,
    ),
    name: (textOf(claims.name) ?? textOf(claims.preferred_username))?.slice(0, MAX_NAME_LENGTH),
    groups: groupsIn(claims[groupsClaim]),
    claims,
  }
}
