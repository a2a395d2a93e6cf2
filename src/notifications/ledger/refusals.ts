// No list of a provider's wordings is complete. A refusal that does not say whose fault it is fails
// its delivery, and is remembered. When it meets one recipient after another, the fault is not theirs.
// Their messages wait then, and not the channel, since the cause may lie in one message's content.
import type { DeliveryOutcome } from '../../core/channel.ts'
import type { Id } from '../../core/types.ts'
import { isAnyOf, NOW, query, type Scope, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { type AttemptResult, type Claim, IS_OUTSTANDING, storableReason } from './claims.ts'
import { commonRefusalText } from './compareRefusals.ts'

/** So many people in a row make a run: of one message, or of any. */
const RUN = { ofMessage: 2, ofAny: 3 }
/** A quota can let other mail through between two tries by chance, but hardly this often. */
const MOST_STRIKES = 3
const HOLD_SECONDS = { first: 5, longest: 30 }
const MOST_COMPARED = 200

export type UnexplainedRefusal = {
  claim: Claim
  outcome: Exclude<DeliveryOutcome, { status: 'sent' }>
  /** A later send got through, so this one is part of no run. */
  isOvertaken: boolean
}

type Refusal = {
  delivery: Id
  user: Id | null
  message: string
  reason: string
  /** Set once it is taken for the sender's fault. */
  cause: string | null
  /** How often it was refused again although other mail had got through. */
  strikes: number
  /** Nothing has got through since. */
  isInRun: boolean
}

type Remembered = Refusal & { isRecent: boolean; hasFailed: boolean }

async function recall(scope: Scope, channel: string, ids: Id[]): Promise<Remembered[]> {
  const { refusals, deliveries, channels } = tablesOf(scope.payload)
  await query(
    scope,
    sql`delete from ${refusals} r where channel = ${channel} and refused_at < ${NOW} - interval '1 day'
          and not exists (select from ${deliveries} where id = r.delivery_id and ${IS_OUTSTANDING})`,
  )
  const latest = sql`select * from ${refusals} where channel = ${channel} order by refused_at desc limit ${MOST_COMPARED}`
  return query<Remembered>(
    scope,
    sql`select r.delivery_id as delivery, d.user_id as "user", r.message, r.reason, r.cause, r.strikes,
          r.is_in_run and (r.refused_at <= (select worked_at from ${channels} where name = ${channel})) is not true as "isInRun",
          r.refused_at > ${NOW} - interval '1 minute' as "isRecent", d.status = 'failed' as "hasFailed"
        from ((${latest}) union select * from ${refusals} where ${isAnyOf(sql`delivery_id`, ids)}) r
        join ${deliveries} d on d.id = r.delivery_id where d.status not in ('sent', 'skipped')`,
  )
}

/** Says why, if this refusal is part of a run. It quotes only words that several people were told. */
function causeOfRun(refusal: Refusal, all: Refusal[]): string | null {
  if (!refusal.isInRun) return null
  const run = all.filter((each) => each.isInRun && commonRefusalText(each.reason, refusal.reason))
  const people = (some: Refusal[]) => new Set(some.map(({ user }) => user)).size
  const ofMessage = run.filter(({ message }) => message === refusal.message)
  const other = run.find(({ user }) => user !== refusal.user)
  if (!other || (people(ofMessage) < RUN.ofMessage && people(run) < RUN.ofAny)) return null
  const commonText = commonRefusalText(refusal.reason, other.reason)?.slice(0, 200).toWellFormed()
  return `The provider refuses one recipient after another (${commonText}).`
}

async function remember(scope: Scope, channel: string, rows: (Refusal & { holds: boolean })[]) {
  const { refusals, deliveries } = tablesOf(scope.payload)
  // A message rests for as long as it has been refused so far, within bounds.
  await query(
    scope,
    sql`insert into ${refusals} (delivery_id, channel, message, reason, cause, strikes, is_in_run, held_until)
        select d.id, d.channel, d.message, given.reason, given.cause, given.strikes, given."isInRun",
          case when given.holds then ${NOW} + least(
            make_interval(secs => ${HOLD_SECONDS.longest}),
            make_interval(secs => ${HOLD_SECONDS.first}) + coalesce(${NOW} - since.at, '0')) end
        from jsonb_to_recordset(${JSON.stringify(rows)}) as given (
          delivery text, reason text, cause text, strikes int, "isInRun" boolean, holds boolean)
        join ${deliveries} d on d.id::text = given.delivery and ${isAnyOf(
          sql`d.id`,
          rows.map(({ delivery }) => delivery),
        )}
        left join (select message, min(first_refused_at) as at from ${refusals}
                   where channel = ${channel} and held_until is not null group by 1) since on since.message = d.message
        on conflict (delivery_id) do update
        set reason = excluded.reason, cause = excluded.cause, strikes = excluded.strikes,
          is_in_run = excluded.is_in_run, held_until = excluded.held_until, refused_at = ${NOW}`,
  )
}

/** A campaign may have ended on these failures. Its row is written in any case, to wait for a tally. */
async function queueAgain(scope: Scope, ids: Id[]): Promise<void> {
  const { campaigns, deliveries } = tablesOf(scope.payload)
  await query(
    scope,
    sql`with queued as (
          update ${deliveries} set status = 'queued', due_at = ${NOW}, updated_at = ${NOW}
          where ${isAnyOf(sql`id`, ids)} and status = 'failed' returning campaign_id)
        update ${campaigns} c
        set status = case when c.status in ('sent', 'failed') then 'sending' else c.status end, sent_at = null
        where c.id in (select campaign_id from queued)`,
  )
}

/** Gives the result to record for each, and queues again those who failed earlier in the same run. */
export async function classifyRefusals(
  scope: Scope,
  channel: string,
  batch: UnexplainedRefusal[],
): Promise<[Claim, AttemptResult][]> {
  const ids = batch.map(({ claim }) => claim.id)
  const remembered = await recall(scope, channel, ids)
  const earlier = remembered.filter(({ delivery }) => !ids.includes(delivery))
  const fresh = batch.map(({ claim, outcome, isOvertaken }) => {
    const reason = storableReason(outcome.reason)
    const own = remembered.find(
      (each) => each.delivery === claim.id && each.cause && commonRefusalText(each.reason, reason),
    )
    const refusal: Refusal = {
      delivery: claim.id,
      user: claim.person?.id ?? null,
      message: claim.message,
      reason,
      cause: own?.cause ?? null,
      strikes: own ? own.strikes + Number(claim.hasChannelWorked) : 0,
      isInRun: !isOvertaken,
    }
    return { claim, outcome, refusal }
  })

  const all = [...earlier, ...fresh.map(({ refusal }) => refusal)]
  const runs = fresh
    .map(({ refusal }) => ({ ...refusal, cause: causeOfRun(refusal, all) }))
    .filter(({ cause, strikes }) => cause && strikes < MOST_STRIKES)
  // Sends overlap, so where a run begins, a few of its refusals are overtaken.
  const causeFor = ({ reason, cause, strikes }: Refusal) =>
    strikes >= MOST_STRIKES
      ? null
      : (cause ?? runs.find((run) => commonRefusalText(run.reason, reason))?.cause ?? null)

  const revived = earlier
    .filter(({ hasFailed, isInRun, isRecent }) => hasFailed && (isInRun || isRecent))
    .map((refusal) => ({ ...refusal, cause: causeFor(refusal), holds: true }))
    .filter(({ cause }) => cause)
  const classified = fresh.map(({ claim, outcome, refusal }) => {
    const cause = causeFor(refusal)
    // What is only put off is retried anyway, and holding the rest would slow down greylisted mail.
    const holds = cause !== null && outcome.status === 'failed'
    const result: AttemptResult = holds
      ? { status: 'unavailable', reason: outcome.reason }
      : outcome
    return { claim, result, row: { ...refusal, cause, holds } }
  })
  await remember(scope, channel, [...revived, ...classified.map(({ row }) => row)])
  if (revived.length > 0)
    await queueAgain(
      scope,
      revived.map(({ delivery }) => delivery),
    )
  return classified.map(({ claim, result }) => [claim, result])
}

/** A refusal that has passed for one of these was no recipient's fault, so the strikes start afresh. */
export async function forgetRefusals(scope: Scope, channel: string, sent: Id[]): Promise<void> {
  const { refusals } = tablesOf(scope.payload)
  const isSent = isAnyOf(sql`delivery_id`, sent)
  await query(
    scope,
    sql`with passed as (delete from ${refusals} where ${isSent} returning held_until)
        update ${refusals} set strikes = 0
        where channel = ${channel} and strikes > 0 and cause is not null and not ${isSent}
          and exists (select from passed where held_until is not null)`,
  )
}
