import type { PayloadRequest } from 'payload'

import { hasCapability, type Member } from '../../access/member.ts'
import {
  type NodeAccess,
  requireViewableWithAncestors,
  showsAsStub,
} from '../../access/nodeAccess.ts'
import { hasAbility } from '../../access/predicate.ts'
import { requireMember } from '../../access/refusals.ts'
import { nodeRow } from '../../access/sources.ts'
import type { Breadcrumb, Listing } from '../../core/types.ts'
import type { EffectiveVisibility } from '../../core/vocabulary.ts'
import { containsText, query, queryOne, type SQL, sql, sqlAnd } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { locate, type Location } from './locate.ts'
import { ensurePersonalCabinet } from './personalCabinet.ts'
import { readNodes } from './readNodes.ts'

// A stub's position and matches must not depend on anything that the stub does not show.
const ifViewable = (value: SQL) => sql`(case when seen.viewable then ${value} end)`

const SORT_VALUES = {
  name: sql`lower(n.name)`,
  kind: sql`n.kind`,
  order: ifViewable(sql`n."order"`),
  status: ifViewable(sql`n.status`),
  category: ifViewable(sql`lower(n.category)`),
  fileSize: ifViewable(sql`n.file_size`),
  fileType: ifViewable(sql`n.file_type`),
  createdAt: ifViewable(sql`n.created_at`),
  updatedAt: ifViewable(sql`n.updated_at`),
}
type SortField = keyof typeof SORT_VALUES
export type ListingSort = SortField | `-${SortField}`
export const LISTING_SORTS = Object.keys(SORT_VALUES).flatMap((key) => [
  key,
  `-${key}`,
]) as ListingSort[]

export type ListingQuery = Location & {
  tab: 'all' | EffectiveVisibility
  search?: string | undefined
  sort?: ListingSort | undefined
  page: number
  limit: number
}

type Row = Breadcrumb & { viewable: boolean }

function orderBy(sort: ListingSort | undefined): SQL {
  if (!sort) return sql`${SORT_VALUES.order} nulls last, n.kind in ('document', 'note')`
  const value = SORT_VALUES[sort.replace('-', '') as SortField]
  return sort.startsWith('-') ? sql`${value} desc nulls last` : sql`${value} nulls last`
}

function matches(search: string): SQL {
  const foundIn = (column: SQL) => containsText(column, search)
  return sql`(${foundIn(sql`n.name`)} or ${ifViewable(foundIn(sql`n.description`))})`
}

async function pageOfChildren(
  req: PayloadRequest,
  subject: Member,
  parent: NodeAccess | undefined,
  wanted: ListingQuery,
) {
  const { tab, search, sort, page, limit } = wanted
  const node = nodeRow('n')
  const fromParent = parent?.levels ?? []
  const conditions = [
    parent ? sql`n.parent_id = ${parent.id}` : sql`n.parent_id is null`,
    sql`n.deleted_at is null and (seen.viewable or ${showsAsStub(node)})`,
    ...(tab === 'all' ? [] : [sql`n.effective_visibility = ${tab}`]),
    ...(search ? [matches(search)] : []),
  ]
  // `offset 0` keeps Postgres from copying the predicate to every place that reads `viewable`.
  const listed = sql`
    from ${tablesOf(req.payload).nodes} n,
      lateral (select ${hasAbility(req.payload, { subject, ability: 'view', node, fromParent })} as viewable offset 0) seen
    where ${sqlAnd(conditions)}`
  const rows = await query<Row & { total: number }>(
    req,
    sql`select n.id, n.name, n.kind, seen.viewable, count(*) over ()::int as total ${listed}
        order by ${orderBy(sort)}, ${SORT_VALUES.name}, n.id
        limit ${limit} offset ${(page - 1) * limit}`,
  )
  const counted =
    rows[0] ??
    (page > 1
      ? await queryOne<{ total: number }>(req, sql`select count(*)::int as total ${listed}`)
      : undefined)
  return { rows, totalDocs: counted?.total ?? 0 }
}

async function toNodesOrStubs(req: PayloadRequest, parent: NodeAccess | undefined, rows: Row[]) {
  const ids = rows.filter(({ viewable }) => viewable).map(({ id }) => id)
  const byId = new Map((await readNodes(req, ids, parent)).map((doc) => [doc.id, doc]))
  return rows.flatMap<Listing['items'][number]>(({ id, name, kind, viewable }) =>
    viewable ? (byId.get(id) ?? []) : { id, name, kind, locked: true },
  )
}

/** A page of what is in a node, or of the cabinets, with a stub for each locked node. */
export async function listChildren(req: PayloadRequest, wanted: ListingQuery): Promise<Listing> {
  const member = await requireMember(req)
  const parentId = await locate(req, wanted)
  const line = parentId === null ? [] : await requireViewableWithAncestors(req, parentId)
  const parent = line.at(-1)
  if (!parent) await ensurePersonalCabinet(req, member.id)

  const { rows, totalDocs } = await pageOfChildren(req, member, parent, wanted)
  return {
    items: await toNodesOrStubs(req, parent, rows),
    breadcrumbs: line.map(({ id, name, kind }) => ({ id, name, kind })),
    canCreate: parent
      ? parent.abilities.edit && parent.kind !== 'document'
      : hasCapability(member, 'createCabinets'),
    totalDocs,
    page: wanted.page,
    hasNextPage: wanted.page * wanted.limit < totalDocs,
  }
}
