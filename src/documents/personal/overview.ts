import type { PayloadRequest } from 'payload'

import { isViewable } from '../../access/predicate.ts'
import { requireMember } from '../../access/refusals.ts'
import { hasAbilityTopDown } from '../../access/topDownPredicate.ts'
import type { Breakdown, DocumentAnalytics } from '../../core/overviews.ts'
import type { Id } from '../../core/types.ts'
import { NOW, query, queryExactlyOne, type SQL, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { usageOf } from '../files/fileRows.ts'
import { readNodes } from '../tree/readNodes.ts'
import { isInScope, type PersonalScope } from './scopes.ts'

const MONTH = sql`to_char(created_at at time zone 'UTC', 'YYYY-MM')`

/** Groups rows of `from`, which has a column `bytes`. */
const breakdown = (value: SQL, from: SQL) => sql`(
  select coalesce(json_agg(grouped), '[]') from (
    select (${value})::text as value, count(*)::int, coalesce(sum(bytes), 0)::float8 as bytes from ${from} group by 1 order by 1) grouped)`

/** The caller's own lists, each of what they can view now, and what their uploads take up. */
export async function personalOverview(req: PayloadRequest, { limit }: { limit: number }) {
  const { payload } = req
  const member = await requireMember(req)
  const { nodes, visits, files } = tablesOf(payload)
  const list = async (scope: PersonalScope, order: SQL) => {
    const rows = await query<{ id: Id }>(
      req,
      // Sorted first, so that nodes are checked only until the list is full.
      sql`with sorted as materialized (
            select n.id from ${nodes} n left join ${visits} v on v.node_id = n.id and v.user_id = ${member.id}
            where ${isInScope(payload, member, scope)} order by ${order}, n.id)
          select id from sorted
          where (select ${isViewable(payload, member)} from ${nodes} n where n.id = sorted.id) limit ${limit}`,
    )
    return readNodes(
      req,
      rows.map(({ id }) => id),
    )
  }
  const breakdowns = await queryExactlyOne<{ byType: Breakdown; byMonth: Breakdown }>(
    req,
    sql`with own as (select mime_type, created_at, filesize as bytes from ${files} where uploaded_by_id = ${member.id})
        select ${breakdown(sql`mime_type`, sql`own`)} as "byType", ${breakdown(MONTH, sql`own`)} as "byMonth"`,
  )
  const { used, quota } = await usageOf(req, member.id)
  return {
    owned: await list('owned', sql`n.updated_at desc`),
    recent: await list('recent', sql`v.last_at desc`),
    shared: await list('shared', sql`n.updated_at desc`),
    favourites: await list('favourites', sql`lower(n.name)`),
    mostOpened: await list('recent', sql`v.count desc, v.last_at desc`),
    usage: { used, ...breakdowns },
    quota,
  }
}

/** Figures over what the caller can view. Bytes include old versions. */
export async function documentAnalytics(req: PayloadRequest): Promise<DocumentAnalytics> {
  const { payload } = req
  const { nodes, files, visits, versions, departments } = tablesOf(payload)
  const documents = sql`seen where kind = 'document'`
  const lately = sql`${NOW} - interval '30 days'`
  return queryExactlyOne<DocumentAnalytics>(
    req,
    sql`with seen as materialized (
          select n.id, n.kind, n.file_type, n.status, n.effective_visibility, n.department_id, n.created_at,
            (select sum(filesize) from ${files} where node_id = n.id) as bytes
          from ${nodes} n where n.kind in ('document', 'note') and ${isViewable(payload, await requireMember(req), hasAbilityTopDown)})
        select (select count(*)::int from ${documents}) as "totalDocuments",
          (select count(*)::int from seen where kind = 'note') as "totalNotes",
          (select coalesce(sum(bytes), 0)::float8 from seen) as "storageUsed",
          (select count(distinct person)::int from (
             select user_id, node_id from ${visits} where last_at > ${lately}
             union all select created_by_id, node_id from ${versions} where created_at > ${lately}
           ) activity (person, node) where node in (select id from seen)) as "activeUsers",
          ${breakdown(sql`file_type`, documents)} as "byType", ${breakdown(MONTH, documents)} as "byMonth",
          ${breakdown(sql`status`, documents)} as "byStatus", ${breakdown(sql`effective_visibility`, documents)} as "byVisibility",
          ${breakdown(sql`select name from ${departments} d where d.id = seen.department_id`, documents)} as "byDepartment"`,
  )
}
