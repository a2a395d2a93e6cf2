// Which account belongs to an identity. All of this runs in the sign-in's transaction.
import { randomBytes } from 'node:crypto'

import type { PayloadRequest } from 'payload'

import { loadMember } from '../access/member.ts'
import { optionalText } from '../access/people.ts'
import { recordChange } from '../audit/record.ts'
import { type OidcSettings, slugsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { holds, query, queryOne, type SQL, sql } from '../db/sql.ts'
import { columnOf, tablesOf } from '../db/tables.ts'
import { lock } from '../db/transactions.ts'
import type { Identity } from './identity.ts'
import { SignInRefusal } from './SignInRefusal.ts'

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

/** A member could take a newcomer's address in advance, and get their roles once they are linked. */
async function choseOwnAddress(req: PayloadRequest, { id }: Account): Promise<boolean> {
  if ((await loadMember(req, id))?.isAdmin) return false
  return holds(
    req,
    sql`select actor_id = ${id} from ${tablesOf(req.payload).auditLogs}
        where action = 'user.update' and changes->>'user' = ${String(id)} and changes->'email' is not null
        order by created_at desc limit 1`,
  )
}

async function checkLinkable(req: PayloadRequest, identity: Identity, account: Account) {
  const { identities, users } = tablesOf(req.payload)
  if (!identity.isEmailVerified)
    throw new SignInRefusal('unverified', 'The provider has not verified the address.', account)
  const isLinked = sql`exists (select from ${identities} where issuer = ${identity.issuer} and user_id = ${account.id})`
  if (await holds(req, isLinked))
    throw new SignInRefusal('taken', 'The account is linked to another subject.', account)
  const verified = columnOf(users, 'u', '_verified') ?? sql`true`
  const isVerified = sql`select ${verified} from ${users} u where u.id = ${account.id}`
  if (!(await holds(req, isVerified)) || (await choseOwnAddress(req, account)))
    throw new SignInRefusal('taken', "Only the account's holder vouches for its address.", account)
}

async function createAccount(
  req: PayloadRequest,
  { newUser }: OidcSettings,
  { email, name, claims }: Identity,
): Promise<Account> {
  const { id } = await req.payload.create({
    collection: slugsOf(req.payload).users,
    // Payload wants a password. Nobody learns this one.
    data: {
      name,
      ...(await newUser?.(claims)),
      email,
      password: randomBytes(32).toString('base64url'),
      _verified: true,
    },
    depth: 0,
    disableVerificationEmail: true,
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
  const { issuer, subject, email } = identity
  await lock(req, `oidc ${issuer} ${subject}`)
  const linked = await linkedAccount(req, identity)
  if (linked) return linked

  if (!email) throw new SignInRefusal('noEmail', 'There is no claim "email".')
  const existing = await findAccount(req, sql`${optionalText(req.payload, 'email')} = ${email}`)
  if (existing) await checkLinkable(req, identity, existing)
  const account = existing ?? (await createAccount(req, oidc, identity))
  await query(
    req,
    sql`insert into ${tablesOf(req.payload).identities} (issuer, subject, user_id)
        values (${issuer}, ${subject}, ${account.id})`,
  )
  await recordChange(req, { action: 'auth.link', actor: account, changes: { issuer, subject } })
  return account
}
