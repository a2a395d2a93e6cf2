// The worker's side of a request: it asks whoever has not been asked, reminds, and reports to the asker.
import { setTimeout as sleep } from 'node:timers/promises'

import { createLocalReq, type Payload, type PayloadRequest } from 'payload'

import { decidersFor, usersWithAbility } from '../../access/holders.ts'
import { linkTo } from '../../access/linkKeys.ts'
import { adminUrl } from '../../core/links.ts'
import { VIEW_PATHS } from '../../core/panel.ts'
import type { Id } from '../../core/types.ts'
import { isAnyOf, isoTime, NOW, query, queryOne, type SQL, sql, theRow } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction } from '../../db/transactions.ts'
import { ESSENTIAL_CATEGORY } from '../catalogue/shipped.ts'
import { LAPSED_REASONS } from '../ledger/eligibility.ts'
import { requeue } from '../ledger/post.ts'
import { formatTime, nameOf, postNotice } from '../notices.ts'
import { askedOf, askingKey, readersOf, requiredVersion, type Round } from './owing.ts'

/** Rechecking rests this many times as long as it works. */
const REST_FACTOR = 9

type OpenRequest = Round & {
  node: Id
  item: string
  askedBy: Id
  message: string | null
  dueAt: string | null
  /** When the reminder that has yet to go out was asked for. */
  reminder: string | null
  isRepeat: boolean
  isNewlyOverdue: boolean
  wasComplete: boolean
}

const REMINDER_TIME = sql`(r.due_at - interval '1 day')`
const NEEDS_DUE_REMINDER = sql`(${NOW} between ${REMINDER_TIME} and r.due_at
  and coalesce(r.reminded_at, r.started_at) < ${REMINDER_TIME} - interval '1 day')`
const IS_NEWLY_OVERDUE = sql`(r.due_at <= ${NOW} and r.overdue_at is null)`

const outstandingIn = (payload: Payload, { node, request }: OpenRequest) =>
  sql`(select user_id from ${askedOf(payload, node, request)} asked where not has_confirmed)`

const wasAsked = (payload: Payload, round: Round, user: SQL) =>
  sql`exists (select from ${tablesOf(payload).deliveries}
              where message = ${askingKey(round)} and user_id = ${user} and channel = 'email')`

async function tellReaders(
  req: PayloadRequest,
  open: OpenRequest,
  notice: { template: 'reading_asked' | 'reading_reminder'; key: string; to: SQL },
): Promise<void> {
  const { node, request, version, item, message, isRepeat } = open
  await postNotice(req, {
    ...notice,
    to: sql`u.id in ${outstandingIn(req.payload, open)} and ${notice.to}`,
    category: ESSENTIAL_CATEGORY,
    isBulk: true,
    requires: readersOf(node),
    awaits: { request, version },
    variables: {
      asker: await nameOf(req, open.askedBy),
      item,
      version,
      again: isRepeat,
      due: formatTime(open.dueAt),
      message,
      url: linkTo(req.payload, node),
    },
  })
}

/** A request outlives its asker's rights. The nearest people with `share` then hear in their place. */
async function tellAsker(
  req: PayloadRequest,
  { node, request, version, item, askedBy, dueAt }: OpenRequest,
  template: 'reading_complete' | 'reading_overdue',
  counts: { expected: number; outstanding: number },
): Promise<void> {
  const requires = { ability: 'share', node } as const
  const mayHear = (await usersWithAbility(req, { ...requires, among: [askedBy] })).size > 0
  await postNotice(req, {
    template,
    key: `${template.replace('_', '.')}:${request}:${version}`,
    category: ESSENTIAL_CATEGORY,
    to: isAnyOf(sql`u.id`, mayHear ? [askedBy] : await decidersFor(req, node, askedBy)),
    requires,
    variables: {
      ...counts,
      item,
      version,
      due: formatTime(dueAt),
      url: adminUrl(req.payload, `${VIEW_PATHS.acknowledgements}?item=${node}`),
    },
  })
}

/** A due date that has passed moves on by the time that the last round was given. */
async function startRoundIfOutdated(req: PayloadRequest, id: number): Promise<void> {
  const required = requiredVersion(req.payload, sql`r.node_id`)
  await query(
    req,
    sql`update ${tablesOf(req.payload).readingRequests} r
        set version = ${required}, started_at = ${NOW}, reminded_at = null, is_reminder_wanted = false,
          completed_at = null, overdue_at = null,
          due_at = case when due_at > ${NOW} then due_at else ${NOW} + (due_at - started_at) end
        where id = ${id} and version <> ${required}`,
  )
}

async function attendTo(req: PayloadRequest, id: number): Promise<void> {
  const { payload } = req
  const { deliveries, nodes, readingRequests } = tablesOf(payload)
  await startRoundIfOutdated(req, id)
  const open = await theRow<OpenRequest>(
    req,
    sql`select r.id as request, r.version, n.id as node, n.name as item, r.asked_by_id as "askedBy", r.message,
          ${isoTime(sql`r.due_at`)} as "dueAt", r.started_at > r.created_at as "isRepeat",
          ${isoTime(sql`case when r.is_reminder_wanted then r.reminded_at when ${NEEDS_DUE_REMINDER} then ${NOW} end`)} as reminder,
          ${IS_NEWLY_OVERDUE} is true as "isNewlyOverdue", r.completed_at is not null as "wasComplete"
        from ${readingRequests} r join ${nodes} n on n.id = r.node_id where r.id = ${id}`,
  )
  const key = askingKey(open)
  const { unasked, lapsed, ...counts } = await theRow<
    Record<'expected' | 'outstanding' | 'unasked' | 'lapsed', number>
  >(
    req,
    sql`select count(*)::int as expected, count(*) filter (where not has_confirmed)::int as outstanding,
          count(*) filter (where not has_confirmed and d.id is null)::int as unasked,
          count(*) filter (where not has_confirmed and ${isAnyOf(sql`d.reason`, LAPSED_REASONS)})::int as lapsed
        from ${askedOf(payload, open.node, id)} asked
        left join ${deliveries} d on d.message = ${key} and d.user_id = asked.user_id and d.channel = 'email'`,
  )

  // Before the asking, so that nobody is asked and reminded in the same breath.
  const asked = wasAsked(payload, open, sql`u.id`)
  if (open.reminder && counts.outstanding > unasked) {
    const reminderKey = `reading.reminder:${id}:${open.reminder}`
    await tellReaders(req, open, { template: 'reading_reminder', key: reminderKey, to: asked })
  }
  if (unasked > 0)
    await tellReaders(req, open, { template: 'reading_asked', key, to: sql`not ${asked}` })
  if (lapsed > 0)
    await requeue(req, { key, reasons: LAPSED_REASONS, users: outstandingIn(payload, open) })

  const isComplete = counts.expected > 0 && counts.outstanding === 0
  if (isComplete && !open.wasComplete) await tellAsker(req, open, 'reading_complete', counts)
  if (open.isNewlyOverdue && counts.outstanding > 0)
    await tellAsker(req, open, 'reading_overdue', counts)
  await query(
    req,
    sql`update ${readingRequests} set checked_at = ${NOW}, is_reminder_wanted = false,
          reminded_at = coalesce(${open.reminder}, reminded_at),
          completed_at = coalesce(completed_at, case when ${isComplete} then ${NOW} end),
          overdue_at = coalesce(overdue_at, case when ${open.isNewlyOverdue} then ${NOW} end)
        where id = ${id}`,
  )
}

/** Takes each open request for which `isDue` holds, in a transaction of its own. */
async function* attendToAll(payload: Payload, isDue: SQL, signal?: AbortSignal) {
  const req = await createLocalReq({}, payload)
  const { nodes, readingRequests } = tablesOf(payload)
  let after = 0
  const attendToNext = async () => {
    const next = await queryOne<{ id: number }>(
      req,
      sql`select r.id from ${readingRequests} r
          where r.id > ${after} and r.closed_at is null and ${isDue}
            and exists (select from ${nodes} n where n.id = r.node_id and n.deleted_at is null)
          order by r.id limit 1 for no key update skip locked`,
    )
    if (next) await attendTo(req, (after = next.id))
    return next !== undefined
  }
  while (!signal?.aborted) {
    const start = performance.now()
    if (!(await inTransaction(req, attendToNext))) return
    yield performance.now() - start
  }
}

/** What cannot wait: a new request or version, a reminder, a due date. */
export async function askWaitingReaders(payload: Payload, signal?: AbortSignal): Promise<void> {
  const isUrgent = sql`(r.checked_at is null or r.is_reminder_wanted or ${NEEDS_DUE_REMINDER} or ${IS_NEWLY_OVERDUE}
    or r.version <> ${requiredVersion(payload, sql`r.node_id`)})`
  const turns = attendToAll(payload, isUrgent, signal)
  while (!(await turns.next()).done);
}

/** Finds new readers, and requests that are complete. Workers share the requests between them. */
export async function recheckReaders(payload: Payload, signal?: AbortSignal): Promise<void> {
  const { now } = await theRow<{ now: string }>({ payload }, sql`select ${NOW}::text as now`)
  for await (const took of attendToAll(payload, sql`r.checked_at < ${now}`, signal)) {
    if (signal) await sleep(took * REST_FACTOR, undefined, { signal }).catch(() => undefined)
  }
}
