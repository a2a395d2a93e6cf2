// What is checked of each recipient at the last moment, for a batch at a time.
import type { Payload } from 'payload'

import { usersWithAbility } from '../../access/holders.ts'
import type { Id } from '../../core/types.ts'
import { stillOwing } from '../acknowledgements/owing.ts'
import type { Message } from './message.ts'

export const NO_MEMBER = 'The recipient is no longer an active member.'
export const NO_ACCESS = 'The recipient no longer has access to the item.'
const NOTHING_OWED = 'The recipient no longer owes a confirmation.'

/** Reasons for skipping someone that can cease to hold. */
export const LAPSED_REASONS = [NO_MEMBER, NO_ACCESS, NOTHING_OWED]

/** Gives, for each of these users, why the message is no longer for them. */
export async function judgeRecipients(
  payload: Payload,
  { requires, awaits }: Message,
  among: Id[],
): Promise<(user: Id) => string | undefined> {
  const allowed = requires && (await usersWithAbility({ payload }, { ...requires, among }))
  const owing = awaits && (await stillOwing({ payload }, awaits, among))
  return (user) => {
    if (allowed?.has(user) === false) return NO_ACCESS
    return owing?.has(user) === false ? NOTHING_OWED : undefined
  }
}
