// Gathers each follower's updates into one message, when its time has come.
import { randomUUID } from 'node:crypto'

import { DateTime } from 'luxon'
import type { Payload, PayloadRequest } from 'payload'

import { loadMember } from '../../access/member.ts'
import { isViewable } from '../../access/predicate.ts'
import type { Id } from '../../core/types.ts'
import type { Frequency } from '../../core/vocabulary.ts'
import { eachInOwnTransaction } from '../../db/eachInOwnTransaction.ts'
import { isoTime, NOW, query, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { lock } from '../../db/transactions.ts'
import { DOCUMENTS_CATEGORY } from '../catalogue/shipped.ts'
import type { FollowerUpdate } from '../ledger/message.ts'
import { queueNotice } from '../notices.ts'
import { MOST_UPDATES } from './viewableUpdates.ts'

/** A drop of many files is over once nothing has arrived for this long. */
const LULL = sql`interval '30 seconds'`
const LONGEST_WAIT = sql`interval '1 hour'`
const DIGEST_HOUR = 7

async function tell(req: PayloadRequest, user: Id, frequency: Frequency): Promise<void> {
  const { payload } = req
  const { follows, followerUpdates, nodes } = tablesOf(payload)
  await lock(req, `news:${user}`)
  const member = await loadMember(req, user)
  const items = await query<FollowerUpdate>(
    req,
    sql`with told as (
          delete from ${followerUpdates} w using ${follows} f
          where w.user_id = ${user} and f.user_id = w.user_id and f.node_id = w.followed_id and f.frequency = ${frequency}
          returning w.node_id, w.is_new, w.created_at)
        select n.id, bool_or(told.is_new) as "isNew" from told join ${nodes} n on n.id = told.node_id
        where ${member ? isViewable(payload, member) : sql`false`}
        group by n.id order by min(told.created_at), n.id limit ${MOST_UPDATES}`,
  )
  if (items.length === 0) return
  await queueNotice(req, {
    template: 'followed_news',
    key: `news:${randomUUID()}`,
    category: DOCUMENTS_CATEGORY,
    to: sql`u.id = ${user}`,
    isBulk: true,
    news: items,
    variables: { daily: frequency === 'daily' },
  })
}

function waitingUpdates(payload: Payload, frequency: Frequency) {
  const { follows, followerUpdates } = tablesOf(payload)
  return sql`from ${followerUpdates} w join ${follows} f on f.user_id = w.user_id and f.node_id = w.followed_id
             where f.frequency = ${frequency} group by w.user_id`
}

export async function tellFollowers(payload: Payload): Promise<void> {
  const due = await query<{ id: Id }>(
    { payload },
    sql`select w.user_id as id ${waitingUpdates(payload, 'immediate')}
        having max(w.created_at) < ${NOW} - ${LULL} or min(w.created_at) < ${NOW} - ${LONGEST_WAIT}`,
  )
  await eachInOwnTransaction(payload, due, (req, { id }) => tell(req, id, 'immediate'))
}

/** The first time after `since` that a clock in the zone shows the hour of the digest. */
export function digestTimeAfter(since: string, zone: string | null): number {
  const local = DateTime.fromISO(since, { zone: zone ?? 'UTC' })
  const day = local.hour < DIGEST_HOUR ? local : local.plus({ days: 1 })
  return day.set({ hour: DIGEST_HOUR }).startOf('hour').toMillis()
}

export async function sendDailyDigests(payload: Payload): Promise<void> {
  const { follows, followerUpdates, preferences } = tablesOf(payload)
  // What a deleted user, or a follow that was ended during an upload, left behind.
  await query(
    { payload },
    sql`delete from ${followerUpdates} w where not exists (select from ${follows} where user_id = w.user_id and node_id = w.followed_id)`,
  )
  const waiting = await query<{ id: Id; since: string; zone: string | null }>(
    { payload },
    sql`select w.user_id as id, ${isoTime(sql`min(w.created_at)`)} as since,
          (select timezone from ${preferences} where user_id = w.user_id) as zone
        ${waitingUpdates(payload, 'daily')}`,
  )
  const due = waiting.filter(({ since, zone }) => digestTimeAfter(since, zone) <= Date.now())
  await eachInOwnTransaction(payload, due, (req, { id }) => tell(req, id, 'daily'))
}
