import type {
  AfterErrorHook,
  CollectionAfterLoginHook,
  CollectionAfterOperationHook,
  CollectionBeforeLoginHook,
  CollectionBeforeOperationHook,
  PayloadRequest,
  TypeWithID,
} from 'payload'

import { userIdOf } from '../access/member.ts'
import { optionalText } from '../access/people.ts'
import { isSuspended } from '../access/userAccess.ts'
import { recordAttempt, recordHostChange } from '../audit/record.ts'
import { ChanceryError, isChanceryError } from '../core/errors.ts'
import { asOutage } from '../core/outages.ts'
import { providerSignIn } from '../core/providerSession.ts'
import type { Id } from '../core/types.ts'
import { perRequest } from '../core/weakMemo.ts'
import { queryOne, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'

/** The names with which this request has tried to sign in and not yet succeeded. */
const unfinished = perRequest('signIns', (): string[] => [])

export const rememberSignInAttempt: CollectionBeforeOperationHook = (hook) => {
  if (hook.operation !== 'login') return
  const { email, username }: { email?: unknown; username?: unknown } = hook.args.data
  const name = username || email
  if (typeof name === 'string')
    unfinished(hook.req).push(name.replaceAll('\0', '').trim().toLowerCase())
}

async function checkNotSuspended(req: PayloadRequest, id: Id | undefined): Promise<void> {
  if (id === undefined || !(await isSuspended(req, id))) return
  throw new ChanceryError('member.required', 'Your account is suspended. Ask a system admin.')
}

export const refuseSuspended: CollectionBeforeLoginHook<TypeWithID> = ({ req, user }) =>
  checkNotSuspended(req, user.id)

export const refuseSuspendedRefresh: CollectionBeforeOperationHook = async ({ operation, req }) => {
  if (operation === 'refresh') await checkNotSuspended(req, userIdOf(req))
}

export const recordSignIn: CollectionAfterLoginHook = async ({ req }) => {
  unfinished(req).pop()
  await recordHostChange(req, { action: 'auth.login', changes: providerSignIn(req).details })
}

export const recordPasswordReset: CollectionAfterOperationHook = async ({
  operation,
  req,
  result,
}) => {
  if (operation === 'resetPassword')
    await recordHostChange(req, { action: 'user.password', changes: { user: result.user.id } })
  return result
}

/** Names only an account that exists: what people type into that box is sometimes a password. */
export const recordFailedSignIn: AfterErrorHook = async ({ error, req }) => {
  const name = 'payloadDataLoader' in req ? unfinished(req).pop() : undefined
  const thrown = 'originalError' in error ? error.originalError : error
  // That one is recorded where it is thrown, since host code's errors never come here.
  const isRecorded = isChanceryError(thrown) && thrown.code === 'auth.provider_required'
  if (name === undefined || isRecorded || asOutage(error)) return
  const { payload } = req
  const [email, username] = [optionalText(payload, 'email'), optionalText(payload, 'username')]
  const account = await queryOne<{ id: Id; email?: string; username?: string }>(
    req,
    sql`select u.id, ${email} as email, ${username} as username
        from ${tablesOf(payload).users} u where ${name} in (${email}, ${username})`,
  )
  await recordAttempt(req, { action: 'auth.failed', actor: account ?? null })
}
