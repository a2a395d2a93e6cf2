// The option `oidc.required`. Each refusal comes only after the caller has shown a password, a reset
// link or a session, so that none tells a stranger who has an account or who is a system admin.
import {
  type CollectionBeforeLoginHook,
  type CollectionBeforeOperationHook,
  getLoginOptions,
  type PayloadRequest,
} from 'payload'

import { userIdOf } from '../access/member.ts'
import { optionalText } from '../access/people.ts'
import { mayUsePassword } from '../access/userAccess.ts'
import { recordAttempt } from '../audit/record.ts'
import { ChanceryError } from '../core/errors.ts'
import { sameId, toId } from '../core/ids.ts'
import { isRecord } from '../core/input.ts'
import { hasProviderSession, providerSignIn } from '../core/providerSession.ts'
import { settingsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { queryOne, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'

type Account = { id: Id; email?: string; username?: string }
type Step = 'signIn' | 'refresh' | 'setPassword' | 'forgotPassword'

/** Records the attempt, if the account may not use a password. */
async function isRefused(req: PayloadRequest, actor: Account, step: Step): Promise<boolean> {
  if (await mayUsePassword(req, actor.id)) return false
  const changes = { reason: 'providerRequired', step }
  await recordAttempt(req, { action: 'auth.failed', actor, changes })
  return true
}

async function checkMayUsePassword(req: PayloadRequest, account: Account, step: Step) {
  if (!(await isRefused(req, account, step))) return
  const provider = settingsOf(req.payload).oidc?.label ?? 'single sign-on'
  const message = `Only system admins use a password on this site. Sign in with ${provider}.`
  throw new ChanceryError('auth.provider_required', message)
}

/** A reset signs in too, and runs this in its transaction, so a refused one stores no password. */
export const refusePasswordSignIn: CollectionBeforeLoginHook<Account> = async ({ req, user }) => {
  if (!providerSignIn(req).details) await checkMayUsePassword(req, user, 'signIn')
}

/** Otherwise a session from before the option was set could be kept for ever. */
export const refusePasswordSessionRefresh: CollectionBeforeOperationHook = async (hook) => {
  const { operation, req } = hook
  if (
    operation === 'refresh' &&
    req.user &&
    userIdOf(req) !== undefined &&
    !hasProviderSession(req)
  )
    await checkMayUsePassword(req, req.user, 'refresh')
}

export const refuseOwnPassword: CollectionBeforeOperationHook = async (hook) => {
  const { collection, operation, overrideAccess, req } = hook
  if (operation !== 'update' || overrideAccess || !req.user) return
  const { id, data }: { id?: unknown; data?: unknown } = hook.args
  const target = toId(req.payload, collection.slug, id)
  if (isRecord(data) && data.password && target !== undefined && sameId(target, userIdOf(req)))
    await checkMayUsePassword(req, req.user, 'setPassword')
}

/** The answer stays the same for every address. Only the mail with its useless link is left out. */
export const withholdResetMail: CollectionBeforeOperationHook = async (hook) => {
  const { collection, req } = hook
  const { payload } = req
  if (hook.operation !== 'forgotPassword' || !settingsOf(payload).oidc?.required) return
  const data: { email?: string; username?: string } = hook.args.data
  const { canLoginWithEmail } = getLoginOptions(collection.auth.loginWithUsername)
  const field = canLoginWithEmail && data.email?.trim() ? 'email' : 'username'
  const account = await queryOne<Account>(
    req,
    sql`select u.id, ${optionalText(payload, 'email')} as email, ${optionalText(payload, 'username')} as username
        from ${tablesOf(payload).users} u
        where ${optionalText(payload, field)} = ${data[field]?.toLowerCase().trim() ?? null}`,
  )
  if (account && (await isRefused(req, account, 'forgotPassword'))) hook.args.disableEmail = true
}
