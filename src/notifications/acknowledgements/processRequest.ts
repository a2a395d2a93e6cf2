// The worker's side of a request: it asks whoever has not been asked, reminds, and reports to the asker.
import type { Payload, PayloadRequest } from 'payload'

import { approversFor, usersWithAbility } from '../../access/holders.ts'
import { linkTo } from '../../access/linkKeys.ts'
import { recordChange } from '../../audit/record.ts'
import { VIEW_PATHS } from '../../core/panel.ts'
import type { Id } from '../../core/types.ts'
import { adminUrl } from '../../core/urls.ts'
import {
  isAnyOf,
  isoTime,
  NOW,
  query,
  queryExactlyOne,
  queryOne,
  type SQL,
  sql,
} from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { ESSENTIAL_CATEGORY } from '../catalogue/shipped.ts'
import { TEMPORARY_SKIP_REASONS } from '../ledger/eligibility.ts'
import { requeue } from '../ledger/queueDeliveries.ts'
import { formatTime, nameOf, queueNotice } from '../notices.ts'
import {
  askedReaders,
  readersOf,
  type RequestedVersion,
  requestMessageKey,
  requiredVersion,
} from './outstanding.ts'

type OpenRequest = RequestedVersion & {
  node: Id
  item: string
  askedBy: Id
  message: string | null
  dueAt: string | null
  /** When someone asked for a reminder that has yet to go out. */
  reminder: string | null
  needsDueReminder: boolean
  /** The node's other open requests. */
  others: number[]
  isRepeat: boolean
  isNewlyOverdue: boolean
  wasComplete: boolean
}

const REMINDER_TIME = sql`(r.due_at - interval '1 day')`
export const NEEDS_DUE_REMINDER = sql`(${NOW} between ${REMINDER_TIME} and r.due_at
  and coalesce(r.reminded_at, r.started_at) < ${REMINDER_TIME} - interval '1 day')`
export const IS_NEWLY_OVERDUE = sql`(r.due_at <= ${NOW} and r.overdue_at is null)`

const outstandingIn = (payload: Payload, { node, request }: OpenRequest) =>
  sql`(select user_id from ${askedReaders(payload, node, request)} asked where not has_acknowledged)`

/** Does the user `u` have one of these messages in the ledger? `more` is a condition on its row. */
const hasMessage = (payload: Payload, keys: string[], more = sql`true`) =>
  sql`exists (select from ${tablesOf(payload).deliveries} d
              where ${isAnyOf(sql`d.message`, keys)} and d.user_id = u.id and d.channel = 'inApp' and ${more})`

const requestMessageKeys = (requests: number[], version: number) =>
  requests.map((request) => requestMessageKey({ request, version }))

async function tellReaders(
  req: PayloadRequest,
  open: OpenRequest,
  notice: { template: 'reading_asked' | 'reading_reminder'; key: string; to: SQL },
): Promise<void> {
  const { node, request, version, message, isRepeat } = open
  await queueNotice(req, {
    ...notice,
    to: sql`u.id in ${outstandingIn(req.payload, open)} and ${notice.to}`,
    category: ESSENTIAL_CATEGORY,
    isBulk: true,
    requires: readersOf(node),
    awaits: { request, version },
    variables: {
      asker: await nameOf(req, open.askedBy),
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
  await queueNotice(req, {
    template,
    key: `${template.replace('_', '.')}:${request}:${version}`,
    category: ESSENTIAL_CATEGORY,
    to: isAnyOf(sql`u.id`, mayHear ? [askedBy] : await approversFor(req, node, askedBy)),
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

/** Only those who were asked in time are reminded, and once, however many requests mean them. */
function remind(req: PayloadRequest, open: OpenRequest): Promise<void> {
  const { payload } = req
  const { request, others, version, reminder, dueAt } = open
  const keyOf = (id: number) => `reading.reminder:${id}:${version}:${reminder ?? dueAt}`
  const askedBefore = reminder ? sql`${NOW}` : sql`${NOW} - interval '1 day'`
  const wasAsked = hasMessage(
    payload,
    requestMessageKeys([request, ...others], version),
    sql`d.sent_at < ${askedBefore}`,
  )
  const to = sql`${wasAsked} and not ${hasMessage(payload, others.map(keyOf))}`
  return tellReaders(req, open, { template: 'reading_reminder', key: keyOf(request), to })
}

/** A due date that has passed moves on by the time that was first given. */
async function moveToRequiredVersion(req: PayloadRequest, id: number): Promise<void> {
  const { nodes, acknowledgementRequests } = tablesOf(req.payload)
  const required = requiredVersion(req.payload, sql`r.node_id`)
  const requested = await queryOne<{ id: Id; name: string; version: number; dueAt: string | null }>(
    req,
    sql`update ${acknowledgementRequests} r
        set version = ${required}, started_at = ${NOW}, reminded_at = null, is_reminder_wanted = false,
          completed_at = null, overdue_at = null,
          due_at = case when r.due_at > ${NOW} then r.due_at else ${NOW} + (r.first_due_at - r.created_at) end
        from ${nodes} n where n.id = r.node_id and r.id = ${id} and r.version <> ${required}
        returning n.id, n.name, r.version, ${isoTime(sql`r.due_at`)} as "dueAt"`,
  )
  if (!requested) return
  const changes = { request: id, version: requested.version, dueAt: requested.dueAt }
  await recordChange(req, { action: 'acknowledgement.renew', node: requested, changes })
}

export async function processRequest(req: PayloadRequest, id: number): Promise<void> {
  const { payload } = req
  const { deliveries, nodes, acknowledgementRequests, users } = tablesOf(payload)
  await moveToRequiredVersion(req, id)
  const open = await queryExactlyOne<OpenRequest>(
    req,
    sql`select r.id as request, r.version, n.id as node, n.name as item, r.asked_by_id as "askedBy", r.message,
          ${isoTime(sql`r.due_at`)} as "dueAt", r.started_at > r.created_at as "isRepeat",
          ${isoTime(sql`(case when r.is_reminder_wanted then r.reminded_at end)`)} as reminder,
          ${NEEDS_DUE_REMINDER} is true as "needsDueReminder",
          array(select id from ${acknowledgementRequests} where node_id = n.id and closed_at is null and id <> r.id) as others,
          ${IS_NEWLY_OVERDUE} is true as "isNewlyOverdue", r.completed_at is not null as "wasComplete"
        from ${acknowledgementRequests} r join ${nodes} n on n.id = r.node_id where r.id = ${id}`,
  )
  const key = requestMessageKey(open)
  // A new request has something of its own to say. A new version is announced only once.
  const wasTold = hasMessage(
    payload,
    requestMessageKeys(open.isRepeat ? [id, ...open.others] : [id], open.version),
    sql`(d.message = ${key} or d.status <> 'skipped')`,
  )
  const wasSkipped = sql`u.id in (select user_id from ${deliveries} where message = ${key} and ${isAnyOf(sql`reason`, TEMPORARY_SKIP_REASONS)})`
  const { unasked, lapsed, ...counts } = await queryExactlyOne<
    Record<'expected' | 'outstanding' | 'unasked' | 'lapsed', number>
  >(
    req,
    sql`select count(*)::int as expected, count(*) filter (where not asked.has_acknowledged)::int as outstanding,
          count(*) filter (where not asked.has_acknowledged and not ${wasTold})::int as unasked,
          count(*) filter (where not asked.has_acknowledged and ${wasSkipped})::int as lapsed
        from ${askedReaders(payload, open.node, id)} asked join ${users} u on u.id = asked.user_id`,
  )

  if ((open.reminder || open.needsDueReminder) && counts.outstanding > 0) await remind(req, open)
  if (unasked > 0)
    await tellReaders(req, open, { template: 'reading_asked', key, to: sql`not ${wasTold}` })
  if (lapsed > 0)
    await requeue(req, {
      key,
      reasons: TEMPORARY_SKIP_REASONS,
      users: outstandingIn(payload, open),
    })

  const isComplete = counts.expected > 0 && counts.outstanding === 0
  if (isComplete && !open.wasComplete) await tellAsker(req, open, 'reading_complete', counts)
  if (open.isNewlyOverdue && counts.outstanding > 0)
    await tellAsker(req, open, 'reading_overdue', counts)
  await query(
    req,
    sql`update ${acknowledgementRequests} set checked_at = ${NOW}, is_reminder_wanted = false,
          reminded_at = case when ${open.needsDueReminder} then ${NOW} else reminded_at end,
          completed_at = coalesce(completed_at, case when ${isComplete} then ${NOW} end),
          overdue_at = coalesce(overdue_at, case when ${open.isNewlyOverdue} then ${NOW} end)
        where id = ${id}`,
  )
}
