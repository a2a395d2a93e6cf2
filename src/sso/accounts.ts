// Which account belongs to an identity. All of this runs in the sign-in's transaction.
import type { PayloadRequest } from 'payload'

import { loadMember } from '../access/member.ts'
import { optionalText } from '../access/people.ts'
import { recordChange } from '../audit/record.ts'
import type { OidcSettings } from '../core/oidcSettings.ts'
import { slugsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { query, queryBoolean, queryOne, type SQL, sql } from '../db/sql.ts'
import { columnOf, tablesOf } from '../db/tables.ts'
import { lock } from '../db/transactions.ts'
import type { Identity } from './identity.ts'
import { TENANT_PLACEHOLDER } from './sharedIssuers.ts'
import { SignInRefusal } from './SignInRefusal.ts'
import { checkMayRegister, provesOwnership } from './signInRules.ts'
import { randomPassword, removeLinks, revokePassword } from './unlink.ts'

export type Account = { id: Id; email?: string; isNew?: true }

const findAccount = (req: PayloadRequest, condition: SQL) =>
  queryOne<Account>(
    req,
    sql`select u.id, ${optionalText(req.payload, 'email')} as email
        from ${tablesOf(req.payload).users} u where ${condition} for no key update`,
  )

const linkedAccount = (req: PayloadRequest, { issuer, subject }: Identity) =>
  findAccount(
    req,
    sql`u.id = (select user_id from ${tablesOf(req.payload).identities}
                where issuer = ${issuer} and subject = ${subject})`,
  )

const addressChangesOf = ({ payload }: PayloadRequest, id: Id) =>
  sql`${tablesOf(payload).auditLogs}
      where action = 'user.update' and changes->>'user' = ${String(id)} and changes->'email' is not null`

/** A member could take a newcomer's address in advance, and get their roles once they are linked. */
async function choseOwnAddress(req: PayloadRequest, { id }: Account): Promise<boolean> {
  if ((await loadMember(req, id))?.isAdmin) return false
  return queryBoolean(
    req,
    sql`select actor_id = ${id} from ${addressChangesOf(req, id)} order by created_at desc limit 1`,
  )
}

/** Each of Entra's tenants has an issuer of its own, but they are all one provider. */
function isSameProvider({ issuer, announcedIssuer }: Identity): SQL {
  const [start, end] = announcedIssuer.split(TENANT_PLACEHOLDER)
  return end === undefined
    ? sql`issuer = ${issuer}`
    : sql`starts_with(issuer, ${start}) and right(issuer, ${end.length}) = ${end}`
}

async function checkLinkable(
  req: PayloadRequest,
  oidc: OidcSettings,
  identity: Identity,
  account: Account,
) {
  const { identities, users } = tablesOf(req.payload)
  if (!provesOwnership(oidc, identity))
    throw new SignInRefusal('unverified', 'The provider has not verified the address.', account)
  const isLinked = sql`exists (select from ${identities} where ${isSameProvider(identity)} and user_id = ${account.id})`
  if (await queryBoolean(req, isLinked))
    throw new SignInRefusal('taken', 'The account is linked to another subject.', account)
  const verified = columnOf(users, 'u', '_verified') ?? sql`true`
  const isVerified = sql`select ${verified} from ${users} u where u.id = ${account.id}`
  if (!(await queryBoolean(req, isVerified)) || (await choseOwnAddress(req, account)))
    throw new SignInRefusal('taken', "Only the account's holder vouches for its address.", account)
}

/** Whoever gave the account this address on their own word may not be the person who now proves it. */
async function lockOutUnverifiedHolder(req: PayloadRequest, { id, email }: Account): Promise<void> {
  const everChoseIt = sql`exists (select from ${addressChangesOf(req, id)}
    and actor_id = ${id} and lower(trim(changes->'email'->>'to')) = lower(${email}))`
  const claims = await removeLinks(req, id, 'unverified')
  if (claims.length > 0 || (await queryBoolean(req, everChoseIt))) await revokePassword(req, id)
}

async function createAccount(
  req: PayloadRequest,
  { newUser }: OidcSettings,
  { email, isEmailVerified, name, claims }: Identity,
): Promise<Account> {
  const { id } = await req.payload.create({
    collection: slugsOf(req.payload).users,
    data: {
      name,
      ...(await newUser?.(claims)),
      email,
      password: randomPassword(),
      _verified: isEmailVerified,
    },
    depth: 0,
    disableVerificationEmail: isEmailVerified,
    req,
  })
  return { id, email, isNew: true }
}

/** Finds, links or makes the account, and locks its row. */
export async function accountFor(
  req: PayloadRequest,
  oidc: OidcSettings,
  identity: Identity,
): Promise<Account> {
  const { issuer, subject, email, isEmailVerified } = identity
  const { identities } = tablesOf(req.payload)
  await lock(req, `oidc ${issuer} ${subject}`)
  // Asked twice, since the link may have been removed while the first waited for the row.
  const linked = (await linkedAccount(req, identity)) && (await linkedAccount(req, identity))
  if (linked) {
    if (isEmailVerified && email === linked.email)
      await query(
        req,
        sql`update ${identities} set is_unverified = false where issuer = ${issuer} and subject = ${subject}`,
      )
    return linked
  }

  if (!email) throw new SignInRefusal('noEmail', 'There is no claim "email".')
  const existing = await findAccount(req, sql`${optionalText(req.payload, 'email')} = ${email}`)
  if (existing) {
    await checkLinkable(req, oidc, identity, existing)
    await lockOutUnverifiedHolder(req, existing)
  } else checkMayRegister(oidc, identity)
  const account = existing ?? (await createAccount(req, oidc, identity))
  await query(
    req,
    sql`insert into ${identities} (issuer, subject, user_id, is_unverified)
        values (${issuer}, ${subject}, ${account.id}, ${!isEmailVerified})`,
  )
  await recordChange(req, { action: 'auth.link', actor: account, changes: { issuer, subject } })
  return account
}
