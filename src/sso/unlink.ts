// Parting an account from an identity, and from whoever held it before.
import { randomBytes } from 'node:crypto'

import type { CollectionBeforeOperationHook, PayloadRequest } from 'payload'

import { recordHostChange } from '../audit/record.ts'
import { slugsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { checkExists, lockRow } from '../db/records.ts'
import { query, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { inTransaction } from '../db/transactions.ts'
import { replaceGivenRoles } from './groupRoles.ts'

type Link = { issuer: string; subject: string; isUnverified: boolean }

/** Payload wants a password. Nobody learns this one. */
export const randomPassword = () => randomBytes(32).toString('base64url')

const updateUser = (req: PayloadRequest, id: Id, data: Record<string, unknown>) =>
  req.payload.update({ collection: slugsOf(req.payload).users, id, data, depth: 0, req })

/** Ends the account's sessions, its API key and the pushes to its devices. */
async function signOutEverywhere(req: PayloadRequest, user: Id): Promise<void> {
  const { payload } = req
  const hasKeys = payload.collections[slugsOf(payload).users]?.config.auth.useAPIKey
  const noKey = hasKeys ? { enableAPIKey: false, apiKey: null } : {}
  await updateUser(req, user, { sessions: [], ...noKey })
  await query(req, sql`delete from ${tablesOf(payload).devices} where user_id = ${user}`)
}

/** Leaves the account's holder no password, and no link for a reset that they asked for earlier. */
export async function revokePassword(req: PayloadRequest, user: Id): Promise<void> {
  await updateUser(req, user, { password: randomPassword(), resetPasswordToken: null })
  await signOutEverywhere(req, user)
}

/** Removes links, with the roles that their groups gave. */
export async function removeLinks(req: PayloadRequest, user: Id, which: 'all' | 'unverified') {
  const { identities } = tablesOf(req.payload)
  await lockRow(req, slugsOf(req.payload).users, user)
  const isMeant = sql`user_id = ${user} and (is_unverified or ${which === 'all'})`
  const links = await query<Link>(
    req,
    sql`select issuer, subject, is_unverified as "isUnverified" from ${identities} where ${isMeant}`,
  )
  if (links.length > 0) await replaceGivenRoles(req, user, isMeant, [])
  for (const { issuer, subject } of links)
    await recordHostChange(req, { action: 'auth.unlink', changes: { user, issuer, subject } })
  await query(req, sql`delete from ${identities} where ${isMeant}`)
  return links
}

/** Gives the number of links that were removed. */
export const unlinkAccount = (req: PayloadRequest, user: Id): Promise<number> =>
  inTransaction(req, async () => {
    await checkExists(req, { field: 'id', slug: slugsOf(req.payload).users, id: user })
    const links = await removeLinks(req, user, 'all')
    // The address counts from now on, so whoever merely claimed it must keep no way in.
    if (links.some(({ isUnverified }) => isUnverified)) await revokePassword(req, user)
    else if (links.length > 0) await signOutEverywhere(req, user)
    return links.length
  })

/** A reset proves who has the mailbox. This runs in its transaction, so a failed one changes nothing. */
export const unlinkUnverifiedOnReset: CollectionBeforeOperationHook = async (hook) => {
  if (hook.operation !== 'resetPassword') return
  const { collection, req } = hook
  const { token }: { token?: unknown } = hook.args.data
  if (typeof token !== 'string') return
  const user = await req.payload.db.findOne({
    collection: collection.slug,
    where: {
      resetPasswordToken: { equals: token },
      resetPasswordExpiration: { greater_than: new Date().toISOString() },
    },
    req,
  })
  if (user && (await removeLinks(req, user.id, 'unverified')).length > 0)
    await signOutEverywhere(req, user.id)
}
