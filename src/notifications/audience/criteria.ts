import type { Payload, PayloadRequest } from 'payload'
import { z } from 'zod'

import { roleHolders } from '../../access/people.ts'
import { safeUserFilter } from '../../access/userFilter.ts'
import { invalid } from '../../core/errors.ts'
import { isRecord, jsonObject, label, wholeNumber } from '../../core/input.ts'
import { slugsOf } from '../../core/settings.ts'
import { idsMatching } from '../../db/idsMatching.ts'
import { isAnyOf, NOW, query, queryBoolean, type SQL, sql, sqlAnd } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'

const days = wholeNumber(1, 36_500)
const idsOrNames = z
  .array(z.union([z.int(), label(255)]))
  .min(1, 'must not be empty')
  .max(1000)

const givenCriteria = z
  .strictObject(
    {
      registration_days: days,
      active_days: days,
      roles: idsOrNames,
      departments: idsOrNames,
      where: jsonObject,
    },
    { error: (issue) => (issue.code === 'invalid_type' ? 'must be a JSON object' : undefined) },
  )
  .partial()
  .refine(
    (criteria) => Object.keys(criteria).length > 0,
    'needs registration_days, active_days, roles, departments or where',
  )

/** A form sends the criteria that were left empty, too. */
export const criteriaInput = z.preprocess(
  (given) =>
    isRecord(given)
      ? Object.fromEntries(
          Object.entries(given).filter(([, value]) => value !== null && value !== ''),
        )
      : given,
  givenCriteria,
)

export type Criteria = z.output<typeof criteriaInput>

const daysAgo = (count: number) => sql`${NOW} - make_interval(days => ${count})`

export const registeredWithin = (count: number): SQL => sql`u.created_at >= ${daysAgo(count)}`

function named(payload: Payload, kind: 'roles' | 'departments', entries: (number | string)[]): SQL {
  const texts = entries.map(String)
  return sql`(select id from ${tablesOf(payload)[kind]} where ${isAnyOf(sql`id::text`, texts)} or ${isAnyOf(sql`name`, texts)})`
}

/** Does the user that the query calls `u` meet all of the criteria? */
export function meetsCriteria(payload: Payload, criteria: Criteria): SQL {
  const { registration_days, active_days, roles, departments, where } = criteria
  const conditions = [
    registration_days && registeredWithin(registration_days),
    active_days &&
      sql`u.id in (select actor_id from ${tablesOf(payload).auditLogs}
                   where created_at >= ${daysAgo(active_days)} and action <> 'auth.failed')`,
    roles &&
      sql`u.id in (select user_id from ${roleHolders(payload)} held where role_id in ${named(payload, 'roles', roles)})`,
    departments && sql`u.chancery_department_id in ${named(payload, 'departments', departments)}`,
    where &&
      sql`u.id in ${idsMatching(payload, slugsOf(payload).users, safeUserFilter(payload, where))}`,
  ]
  return sqlAnd(conditions.filter((condition) => typeof condition === 'object'))
}

export async function checkCriteria(req: PayloadRequest, criteria: Criteria): Promise<void> {
  const { payload } = req
  for (const kind of ['roles', 'departments'] as const) {
    for (const entry of criteria[kind] ?? []) {
      if (!(await queryBoolean(req, sql`exists ${named(payload, kind, [entry])}`)))
        throw invalid(`criteria.${kind}: there is no "${entry}".`)
    }
  }
  // Postgres refuses a value of the wrong type now, and not when a campaign starts.
  await query(
    req,
    sql`select from ${tablesOf(payload).users} u where ${meetsCriteria(payload, criteria)} limit 0`,
  )
}
