// What all workers must agree on about a channel: whether it is down, and when it may next send.
import { NOW, query, queryOne, type Scope, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

const LONGEST_HOLD_SECONDS = 20
const UNKNOWN_CAUSE = 'The provider is down, or refuses the sender.'
/** How far ahead sends are booked under a rate limit. */
const BOOKING_SECONDS = 0.1

/** Whether a channel has an outage, and whether it is too soon to try it again. */
export async function readOutage(scope: Scope, channel: string) {
  return queryOne<{ isHeld: boolean }>(
    scope,
    sql`select held_until > ${NOW} as "isHeld" from ${tablesOf(scope.payload).channels}
        where name = ${channel} and outage is not null`,
  )
}

/** Holds the channel for as long as it has been down so far, within bounds. */
export async function reportOutage(
  scope: Scope,
  channel: string,
  cause = UNKNOWN_CAUSE,
): Promise<void> {
  await query(
    scope,
    sql`insert into ${tablesOf(scope.payload).channels} as c (name, outage, outage_since, held_until)
        values (${channel}, ${cause.slice(0, 300).replaceAll('\0', '')}, ${NOW}, ${NOW} + interval '1 second')
        on conflict (name) do update
        set outage = excluded.outage, outage_since = coalesce(c.outage_since, ${NOW}),
          held_until = excluded.held_until + least(
            ${NOW} - coalesce(c.outage_since, ${NOW}), make_interval(secs => ${LONGEST_HOLD_SECONDS}))`,
  )
}

/**
 * Ends any outage, and notes when the send was claimed, which tells one recipient's fault from the
 * channel's. When it ended would not: it may have been let in just before the refusals began.
 */
export async function reportSuccess(
  scope: Scope,
  channel: string,
  claimedAt: string,
): Promise<void> {
  await query(
    scope,
    sql`insert into ${tablesOf(scope.payload).channels} as c (name, worked_at) values (${channel}, ${claimedAt})
        on conflict (name) do update
        set worked_at = greatest(c.worked_at, excluded.worked_at), outage = null, outage_since = null, held_until = null`,
  )
}

/** Books the next sends under a rate limit, and gives the time of each. It gives none if booked up. */
export async function reserveSendTimes(
  scope: Scope,
  channel: string,
  { perSecond, most }: { perSecond: number; most: number },
) {
  const count = Math.min(most, Math.ceil(perSecond * BOOKING_SECONDS))
  const span = sql`make_interval(secs => ${count / perSecond})`
  const booked = await queryOne<{ startsIn: number }>(
    scope,
    sql`insert into ${tablesOf(scope.payload).channels} as c (name, booked_until) values (${channel}, ${NOW} + ${span})
        on conflict (name) do update set booked_until = greatest(c.booked_until, ${NOW}) + ${span}
        where coalesce(c.booked_until, ${NOW}) <= ${NOW} + make_interval(secs => ${BOOKING_SECONDS})
        returning extract(epoch from booked_until - ${span} - clock_timestamp())::float8 as "startsIn"`,
  )
  if (!booked) return []
  return Array.from(
    { length: count },
    (_, index) => Date.now() + (booked.startsIn + index / perSecond) * 1000,
  )
}
