import type { PayloadRequest } from 'payload'

import { type AuditEvent, recordAttempt } from '../audit/record.ts'
import { ChanceryError } from '../core/errors.ts'
import type { Capability } from '../core/vocabulary.ts'
import { isForged } from './forgery.ts'
import { hasCapability, type Member, memberOf } from './member.ts'

type Denial = {
  node?: AuditEvent['node']
  /** The ability, capability or kind of membership that the caller lacked. */
  needs: string
}

/** Records a denial, and gives back the error to throw. */
export async function denial(
  req: PayloadRequest,
  { node, needs }: Denial,
  error: ChanceryError | string,
): Promise<ChanceryError> {
  await recordAttempt(req, { action: 'access.denied', node, changes: { needs } })
  return typeof error === 'string' ? new ChanceryError('access.denied', error) : error
}

export async function requireMember(req: PayloadRequest): Promise<Member> {
  if (!req.user) throw new ChanceryError('auth.required', 'You are not signed in. Sign in first.')
  const member = await memberOf(req)
  if (member) return member
  if (isForged(req)) {
    const cure = "If that site is yours, list it in `csrf` in Payload's config."
    throw await denial(req, { needs: 'origin' }, `This request came from another site. ${cure}`)
  }
  const message = 'Your account is suspended or is not a member. Ask a system admin.'
  throw await denial(req, { needs: 'membership' }, new ChanceryError('member.required', message))
}

export async function requireCapability(
  req: PayloadRequest,
  capability: Capability,
  node?: Denial['node'],
): Promise<Member> {
  const member = await requireMember(req)
  if (hasCapability(member, capability)) return member
  const message = `This needs the capability ${capability}. Ask a system admin for a role with it.`
  throw await denial(req, { node, needs: capability }, message)
}

/** `purpose` finishes the sentence "Only a system admin can ...". */
export async function requireSystemAdmin(
  req: PayloadRequest,
  purpose: string,
  node?: Denial['node'],
): Promise<void> {
  if ((await requireMember(req)).isAdmin) return
  throw await denial(req, { node, needs: 'systemAdmin' }, `Only a system admin can ${purpose}.`)
}
