// A claim is a lease. While a delivery is `sending`, its `due_at` is when the lease runs out, so the
// deliveries of a killed worker fall due again by themselves. `attempts` tells claims apart.
import type { Id } from '../../core/types.ts'
import type { Scope } from '../../db/sql.ts'
import { holds, isAnyOf, NOW, query, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import type { Outcome } from '../channels/channel.ts'

export const LEASE_SECONDS = 30
const FIRST_RETRY_SECONDS = 5
const LONGEST_RETRY_SECONDS = 15 * 60
const GIVE_UP_AFTER_MS = 3 * 24 * 60 * 60 * 1000

export type Claim = {
  id: Id
  message: string
  user: Id | null
  channel: string
  attempts: number
  createdAt: string
}

const IS_DUE = sql`status in ('queued', 'sending') and due_at <= ${NOW}`
const inSeconds = (seconds: number) => sql`${NOW} + make_interval(secs => ${seconds})`

export const hasDueDeliveries = (scope: Scope): Promise<boolean> =>
  holds(scope, sql`exists (select from ${tablesOf(scope.payload).deliveries} where ${IS_DUE})`)

export function claimDue(scope: Scope, limit: number): Promise<Claim[]> {
  const { deliveries } = tablesOf(scope.payload)
  return query<Claim>(
    scope,
    sql`with due as materialized (
          select id from ${deliveries} where ${IS_DUE}
          order by priority, due_at limit ${limit} for no key update skip locked)
        update ${deliveries} d
        set status = 'sending', attempts = attempts + 1, due_at = ${inSeconds(LEASE_SECONDS)},
          updated_at = ${NOW}
        from due where d.id = due.id
        returning d.id, d.message, d.user_id as user, d.channel, d.attempts::int,
          d.created_at as "createdAt"`,
  )
}

export async function renewLeases(scope: Scope, claims: Claim[]): Promise<void> {
  await query(
    scope,
    sql`update ${tablesOf(scope.payload).deliveries} set due_at = ${inSeconds(LEASE_SECONDS)}
        where ${isAnyOf(
          sql`id`,
          claims.map(({ id }) => id),
        )} and status = 'sending'`,
  )
}

function statusAfter(claim: Claim, { status }: Outcome) {
  if (status === 'unavailable') return 'queued'
  if (status !== 'deferred') return status
  return Date.now() - Date.parse(claim.createdAt) > GIVE_UP_AFTER_MS ? 'failed' : 'queued'
}

export async function recordOutcome(scope: Scope, claim: Claim, outcome: Outcome): Promise<void> {
  const status = statusAfter(claim, outcome)
  const wait = Math.min(FIRST_RETRY_SECONDS * 2 ** (claim.attempts - 1), LONGEST_RETRY_SECONDS)
  const reason =
    outcome.status === 'sent' ? null : outcome.reason.replaceAll('\0', '').slice(0, 500)
  await query(
    scope,
    sql`update ${tablesOf(scope.payload).deliveries}
        set status = ${status}, reason = ${reason}, updated_at = ${NOW},
          due_at = ${status === 'queued' ? inSeconds(wait) : null},
          sent_at = ${status === 'sent' ? NOW : null}
        where id = ${claim.id} and status = 'sending'
          and (attempts = ${claim.attempts} or ${status === 'sent'})`,
  )
}
