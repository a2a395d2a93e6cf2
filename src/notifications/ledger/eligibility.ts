// What is checked of each recipient at the last moment, for a batch at a time.
import type { Payload } from 'payload'

import { usersWithAbility } from '../../access/holders.ts'
import type { Id } from '../../core/types.ts'
import { stillOutstanding } from '../acknowledgements/outstanding.ts'
import type { Message } from './message.ts'

export const NO_MEMBER = 'The recipient is no longer an active member.'
export const NO_ACCESS = 'The recipient no longer has access to the item.'
const NOT_OUTSTANDING = 'The recipient no longer owes a confirmation.'

/** Reasons for skipping someone that can cease to hold. */
export const TEMPORARY_SKIP_REASONS = [NO_MEMBER, NO_ACCESS, NOT_OUTSTANDING]

/** Gives, for each of these users, why the message is no longer for them. */
export async function skipReasonsFor(
  payload: Payload,
  { requires, awaits }: Message,
  among: Id[],
): Promise<(user: Id) => string | undefined> {
  const allowed = requires && (await usersWithAbility({ payload }, { ...requires, among }))
  const outstanding = awaits && (await stillOutstanding({ payload }, awaits, among))
  return (user) => {
    if (allowed?.has(user) === false) return NO_ACCESS
    return outstanding?.has(user) === false ? NOT_OUTSTANDING : undefined
  }
}
