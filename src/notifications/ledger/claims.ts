// A claim is a lease. While a delivery is `sending`, its `due_at` is when the lease runs out, so the
// deliveries of a killed worker fall due again by themselves. `attempts` tells claims apart.
import { isActiveMember } from '../../access/people.ts'
import type { DeliveryOutcome } from '../../core/channel.ts'
import type { Preferences } from '../../core/overviews.ts'
import type { Id } from '../../core/types.ts'
import type { CampaignStatus, Variant } from '../../core/vocabulary.ts'
import { isAnyOf, isoTime, NOW, query, type Scope, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { PREFERENCES_JSON } from '../consent/preferences.ts'
import { isSuppressed } from '../consent/suppressions.ts'
import { type Person, personJson } from '../content/personalise.ts'

export const LEASE_SECONDS = 30
const FIRST_RETRY_SECONDS = 5
const LONGEST_RETRY_SECONDS = { deferred: 15 * 60, unavailable: 5 * 60 }
const LONGEST_ASKED_SECONDS = 24 * 3600
/** About three days of retries. */
const MAX_ATTEMPTS = 300
/** Tries in an outage count only until the wait is at its longest, and so leave the retries alone. */
const MOST_COUNTED_IN_OUTAGE = 7

/** A delivery, with everything that decides whether to send it as it stands at this moment. */
export type Claim = {
  id: Id
  message: string
  variant: Variant | null
  attempts: number
  campaignStatus: CampaignStatus | null
  /** Null if they are no longer an active member. */
  person: Person | null
  preferences: Preferences | null
  isSuppressed: boolean
  /** By the database's clock. */
  claimedAt: string
  /** Whether the channel has carried a message that was claimed after this one's last try ended. */
  hasChannelWorked: boolean
}

/** `waiting` was not tried, and so does not count as an attempt. */
export type AttemptResult = DeliveryOutcome | { status: 'waiting'; reason: string; until: number }

export const IS_OUTSTANDING = sql`status in ('queued', 'sending')`
const IS_DUE = sql`${IS_OUTSTANDING} and due_at <= ${NOW}`
const LEASE_END = sql`${NOW} + ${sql.raw(`interval '${LEASE_SECONDS} seconds'`)}`

export async function channelsWithWork(scope: Scope): Promise<string[]> {
  const { deliveries } = tablesOf(scope.payload)
  // Hops from channel to channel in the index, instead of reading every row that is pending.
  const rows = await query<{ name: string }>(
    scope,
    sql`with recursive pending (name) as (
          select min(channel) from ${deliveries} where ${IS_OUTSTANDING}
          union all
          select (select min(channel) from ${deliveries} where ${IS_OUTSTANDING} and channel > pending.name)
          from pending where name is not null)
        select name from pending where exists (select from ${deliveries} where channel = pending.name and ${IS_DUE})`,
  )
  return rows.map(({ name }) => name)
}

export function claimDue(scope: Scope, channel: string, limit: number): Promise<Claim[]> {
  const { payload } = scope
  const { deliveries, users, preferences, campaigns, channels, refusals } = tablesOf(payload)
  // The outer select still sees each delivery as it `was` before this claim.
  return query<Claim>(
    scope,
    sql`with claimed as (
          update ${deliveries}
          set status = 'sending', attempts = attempts + 1, due_at = ${LEASE_END}, updated_at = ${NOW}
          where id = any(array(
            select id from ${deliveries} where channel = ${channel} and ${IS_DUE}
              and message <> all(array(
                select distinct message from ${refusals} where channel = ${channel} and held_until > ${NOW}))
            order by priority, due_at limit ${limit} for no key update skip locked))
          returning id, message, variant, attempts, priority, user_id, campaign_id, updated_at)
        select d.id, d.message, d.variant, d.attempts::int, ${isoTime(sql`d.updated_at`)} as "claimedAt",
          (select status from ${campaigns} where id = d.campaign_id) as "campaignStatus",
          (select ${PREFERENCES_JSON} from ${preferences} p where p.user_id = d.user_id) as preferences,
          d.attempts > 1 and ((select worked_at from ${channels} where name = ${channel})
            >= (select was.updated_at from ${deliveries} was where was.id = d.id)) is true as "hasChannelWorked",
          member.*
        from claimed d left join lateral (
          select ${personJson(payload)} as person, ${isSuppressed(payload)} as "isSuppressed"
          from ${users} u where u.id = d.user_id and ${isActiveMember(payload)} offset 0) member on true
        order by d.priority`,
  )
}

export async function renewLeases(scope: Scope, claims: Claim[]): Promise<void> {
  const ids = claims.map(({ id }) => id)
  await query(
    scope,
    sql`update ${tablesOf(scope.payload).deliveries} set due_at = ${LEASE_END}
        where ${isAnyOf(sql`id`, ids)} and status = 'sending'`,
  )
}

function nextState({ attempts }: Claim, result: AttemptResult) {
  const { status } = result
  if (status === 'waiting')
    return { status: 'queued', wait: (result.until - Date.now()) / 1000, attempts: attempts - 1 }
  if (status !== 'deferred' && status !== 'unavailable') return { status, attempts }
  if (status === 'deferred' && attempts >= MAX_ATTEMPTS) return { status: 'failed', attempts }
  const usual = Math.min(FIRST_RETRY_SECONDS * 2 ** (attempts - 1), LONGEST_RETRY_SECONDS[status])
  const wait = Math.max(usual, Math.min(result.retryAfter ?? 0, LONGEST_ASKED_SECONDS))
  const isFree = status === 'unavailable' && attempts > MOST_COUNTED_IN_OUTAGE
  return { status: 'queued', wait, attempts: isFree ? attempts - 1 : attempts }
}

export const storableReason = (reason: string): string =>
  reason.slice(0, 500).replaceAll('\0', '').toWellFormed()

export async function recordResults(
  scope: Scope,
  finished: [Claim, AttemptResult][],
): Promise<void> {
  const { deliveries } = tablesOf(scope.payload)
  const rows = finished.map(([claim, result]) => ({
    id: claim.id,
    ...nextState(claim, result),
    reason: 'reason' in result ? storableReason(result.reason) : null,
    claimed: claim.attempts,
  }))
  // A send that outlived its lease still counts, but a stale failure must not undo a newer claim.
  await query(
    scope,
    sql`update ${deliveries} d
        set status = next.status, reason = next.reason, attempts = next.attempts, updated_at = ${NOW},
          due_at = ${NOW} + make_interval(secs => (given.value ->> 'wait')::float8),
          sent_at = case when next.status = 'sent' then ${NOW} end
        from jsonb_array_elements(${JSON.stringify(rows)}) given,
          jsonb_populate_record(null::${deliveries}, given.value) next
        where d.id = next.id and ${isAnyOf(
          sql`d.id`,
          rows.map(({ id }) => id),
        )}
          and (next.status = 'sent' or (d.status = 'sending' and d.attempts = (given.value -> 'claimed')::int))`,
  )
}
