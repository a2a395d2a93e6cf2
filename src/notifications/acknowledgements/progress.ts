// The asker's side: who has acknowledged, and who has not. Only `acknowledgementProgress` checks rights.
import type { Payload, PayloadRequest } from 'payload'

import { displayName, optionalText } from '../../access/people.ts'
import type {
  Acknowledgement,
  AcknowledgementProgress,
  AcknowledgementRequest,
  AcknowledgementTotals,
  OutstandingReader,
} from '../../core/acknowledgements.ts'
import type { Id } from '../../core/types.ts'
import { isoTime, NOW, query, queryExactlyOne, type Scope, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { askedReaders, requestMessageKey, requiredVersion } from './outstanding.ts'
import { ACKNOWLEDGEMENT_COLUMNS, departmentName } from './records.ts'
import { requireAcknowledgeable } from './requireAcknowledgeable.ts'

const EVERY_ROW = sql``

/** A subquery of each person's latest acknowledgement among those that count. */
const latestValidAcknowledgements = (payload: Payload, node: Id): SQL =>
  sql`(select distinct on (user_id) * from ${tablesOf(payload).acknowledgements}
       where node_id = ${node} and version >= ${requiredVersion(payload, node)} order by user_id, version desc)`

export const listAcknowledged = (scope: Scope, node: Id, rows = EVERY_ROW) =>
  query<Acknowledgement>(
    scope,
    sql`select ${ACKNOWLEDGEMENT_COLUMNS} from ${latestValidAcknowledgements(scope.payload, node)} a
        order by lower(a.name), a.user_id ${rows}`,
  )

export function listOutstanding(scope: Scope, node: Id, rows = EVERY_ROW) {
  const { payload } = scope
  return query<OutstandingReader>(
    scope,
    sql`select u.id as "user", ${displayName(payload)} as name, ${optionalText(payload, 'email')} as email,
          ${departmentName(payload)} as department,
          ${isoTime(sql`asked.due_at`)} as "dueAt", asked.due_at <= ${NOW} is true as "isOverdue"
        from ${askedReaders(payload, node)} asked join ${tablesOf(payload).users} u on u.id = asked.user_id
        where not asked.has_acknowledged order by lower(${displayName(payload)}), u.id ${rows}`,
  )
}

/** Members count in the department that they are in now, and former members in their last. */
export async function countReaders(scope: Scope, node: Id) {
  const { payload } = scope
  const { departments, users } = tablesOf(payload)
  const byDepartment = await query<AcknowledgementProgress['byDepartment'][number]>(
    scope,
    sql`select case when u.id is null then a.department else d.name end as department,
          count(asked.user_id)::int as expected, count(a.user_id)::int as acknowledged,
          count(*) filter (where a.user_id is null)::int as outstanding,
          count(*) filter (where a.user_id is null and asked.due_at <= ${NOW})::int as overdue
        from ${askedReaders(payload, node)} asked full join ${latestValidAcknowledgements(payload, node)} a using (user_id)
        left join ${users} u on u.id = coalesce(asked.user_id, a.user_id) left join ${departments} d on d.id = u.chancery_department_id
        group by 1 order by 1`,
  )
  const sum = (count: keyof AcknowledgementTotals) =>
    byDepartment.reduce((total, each) => total + each[count], 0)
  const totals: AcknowledgementTotals = {
    expected: sum('expected'),
    acknowledged: sum('acknowledged'),
    outstanding: sum('outstanding'),
    overdue: sum('overdue'),
  }
  return { totals, byDepartment }
}

/** All the node's requests, the closed ones too, newest first. */
export async function listRequests(scope: Scope, node: Id): Promise<AcknowledgementRequest[]> {
  const { payload } = scope
  const tables = tablesOf(payload)
  const { deliveries, acknowledgementRequests, acknowledgementSubjects, users } = tables
  const named = (kind: 'roles' | 'departments' | 'users', name: SQL) => sql`array(
    select ${name} from ${acknowledgementSubjects} s join ${tables[kind]} u on u.id::text = split_part(s.subject, ':', 2)
    where s.request_id = r.id and starts_with(s.subject, ${kind}) order by 1)`
  const requests = await query<Omit<AcknowledgementRequest, 'emails'> & { version: number }>(
    scope,
    sql`select r.id, r.version, r.asked_by_id as "askedBy", r.message,
          (select ${displayName(payload)} from ${users} u where u.id = r.asked_by_id) as "askedByName",
          case when r.is_narrowed then
            ${named('roles', sql`u.name::text`)} || ${named('departments', sql`u.name::text`)} || ${named('users', displayName(payload))}
          end as "narrowedTo",
          ${isoTime(sql`r.created_at`)} as "createdAt", ${isoTime(sql`r.due_at`)} as "dueAt", ${isoTime(sql`r.first_due_at`)} as "firstDueAt",
          ${isoTime(sql`r.reminded_at`)} as "remindedAt", ${isoTime(sql`r.closed_at`)} as "closedAt",
          r.closed_at is null and (r.checked_at is null or r.version <> ${requiredVersion(payload, node)}) as "isPreparing"
        from ${acknowledgementRequests} r where r.node_id = ${node} order by r.id desc`,
  )
  const listed: AcknowledgementRequest[] = []
  for (const { version, ...request } of requests) {
    const emails = await queryExactlyOne<AcknowledgementRequest['emails']>(
      scope,
      sql`select count(*) filter (where status in ('queued', 'sending'))::int as queued,
            count(*) filter (where status = 'sent')::int as sent,
            count(*) filter (where status = 'failed')::int as failed,
            count(*) filter (where status = 'skipped')::int as skipped
          from ${deliveries} where message = ${requestMessageKey({ request: request.id, version })} and channel = 'email'`,
    )
    listed.push({ ...request, emails })
  }
  return listed
}

export const currentAndRequiredVersion = (scope: Scope, node: Id) =>
  queryExactlyOne<Pick<AcknowledgementProgress, 'version' | 'requiredVersion'>>(
    scope,
    sql`select version::int, ${requiredVersion(scope.payload, node)} as "requiredVersion"
        from ${tablesOf(scope.payload).nodes} where id = ${node}`,
  )

export async function acknowledgementProgress(
  req: PayloadRequest,
  { id, page, limit }: { id: Id; page: number; limit: number },
): Promise<AcknowledgementProgress> {
  await requireAcknowledgeable(req, id, 'share', 'see who has confirmed it')
  const rows = sql`limit ${limit} offset ${(page - 1) * limit}`
  const { totals, byDepartment } = await countReaders(req, id)
  return {
    ...(await currentAndRequiredVersion(req, id)),
    acknowledged: await listAcknowledged(req, id, rows),
    outstanding: await listOutstanding(req, id, rows),
    totals,
    byDepartment,
    requests: await listRequests(req, id),
    page,
    hasNextPage: page * limit < Math.max(totals.acknowledged, totals.outstanding),
  }
}
