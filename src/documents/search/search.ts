import type { PayloadRequest } from 'payload'

import { isViewable, nodeByNode } from '../../access/predicate.ts'
import { isInReach } from '../../access/reach.ts'
import { requireMember } from '../../access/refusals.ts'
import { plainTextOf } from '../../core/markdown.ts'
import type { Facets, SearchResult } from '../../core/overviews.ts'
import type { Id, NodeDoc } from '../../core/types.ts'
import { allHold, anyHolds, holds, isAnyOf, query, type SQL, sql, theRow } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { readNodes } from '../tree/readNodes.ts'
import { describingTexts } from './chunks.ts'
import { conditionsFor, type Filters } from './filters.ts'
import { highlightsIn } from './highlights.ts'
import {
  foldExpression,
  matchesWithoutTerms,
  parseQuery,
  type Query,
  type Term,
  toTsquery,
  wantedTerms,
} from './parseQuery.ts'

const FACET_SIZE = 20
const MOST_HIGHLIGHTS = 5
/** Up to about here, judging each hit costs less than working out all that the member can view. */
const FEW_HITS = 400

const ORDERS = {
  name: sql`lower(name)`,
  createdAt: sql`created_at`,
  updatedAt: sql`updated_at`,
  fileSize: sql`file_size`,
}
type SortField = keyof typeof ORDERS
export type SearchSort = 'relevance' | SortField | `-${SortField}`
export const SEARCH_SORTS = [
  'relevance',
  ...Object.keys(ORDERS).flatMap((key) => [key, `-${key}`]),
] as SearchSort[]

const anyOf = (terms: Term[], operator: '<->' | '|' = '<->') =>
  sql`${terms.map((term) => toTsquery(term, operator)).join(' | ')}::tsquery`

/** Can the query match only a few nodes, whoever asks? */
const hasFewHits = async (req: PayloadRequest, { terms, expression }: Query) =>
  expression !== undefined &&
  !matchesWithoutTerms(expression) &&
  // Materialised, or Postgres may read the whole table in the hope of early matches.
  holds(
    req,
    sql`with hits as materialized (select from ${tablesOf(req.payload).words} where words @@ ${anyOf(terms)})
        select not exists (select from hits offset ${FEW_HITS})`,
  )

/** A term may be in any chunk of a node, so the chunks are searched first and the logic applied after. */
function matching(req: PayloadRequest, { terms, expression }: Query) {
  if (!expression) return { join: sql``, condition: sql`true`, rank: sql`0` }
  const rankOf = (at: number) => sql`hits.${sql.identifier(`rank${at}`)}`
  // A phrase is ranked by its words, or else repeating it in the content would outweigh a name.
  const ranks = terms.map(
    (term, at) =>
      sql`max(ts_rank(words, ${anyOf([term], '|')})) filter (where words @@ ${anyOf([term])}) as ${sql.identifier(`rank${at}`)}`,
  )
  // Materialised, or each of Postgres's parallel workers would rank every match for itself.
  const hits = sql`(with ranked as materialized (
                      select node_id, ${sql.join(ranks, sql`, `)} from ${tablesOf(req.payload).words}
                      where words @@ ${anyOf(terms)} group by node_id)
                    table ranked)`
  return {
    join: sql`${matchesWithoutTerms(expression) ? sql`left` : sql`inner`} join ${hits} hits on hits.node_id = n.id`,
    condition: foldExpression<SQL>(expression, {
      term: (at) => sql`${rankOf(at)} is not null`,
      not: (inner) => sql`not (${inner})`,
      all: allHold,
      any: anyHolds,
    }),
    rank: sql.join(
      [sql`0`, ...wantedTerms(expression).map((at) => sql`coalesce(${rankOf(at)}, 0)`)],
      sql` + `,
    ),
  }
}

function orderBy(sort: SearchSort): SQL {
  if (sort === 'relevance') return sql`rank desc, updated_at desc, id`
  return sql`${ORDERS[sort.replace('-', '') as SortField]} ${sort.startsWith('-') ? sql`desc` : sql`asc`} nulls last, id`
}

const facet = (name: string, value: SQL, from = sql`found`) => sql`${sql.raw(`'${name}'`)}, (
  select coalesce(json_agg(counted), '[]') from (
    select ${value} as value, count(*)::int from ${from} where ${value} is not null
    group by 1 order by count desc, value limit ${FACET_SIZE}) counted)`

/** A note is quoted as it reads, unless the match is only in its source, as in a link's address. */
async function contentHighlights({ kind }: NodeDoc, text: string, terms: Term[]) {
  const asRead =
    kind === 'note' && text ? highlightsIn('content', await plainTextOf(text), terms) : []
  return asRead.length > 0 ? asRead : highlightsIn('content', text, terms)
}

async function withHighlights(
  req: PayloadRequest,
  docs: NodeDoc[],
  terms: Term[],
): Promise<SearchResult['items']> {
  const ids = docs.map(({ id }) => id)
  const best =
    terms.length === 0
      ? []
      : await query<{ id: Id; text: string }>(
          req,
          sql`select distinct on (node_id) node_id as id, text from ${tablesOf(req.payload).words}
              where ${isAnyOf(sql`node_id`, ids)} and chunk > 0 and words @@ ${anyOf(terms)}
              order by node_id, ts_rank(words, ${anyOf(terms)}) desc, chunk`,
        )
  const contentOf = new Map(best.map(({ id, text }) => [id, text]))
  return Promise.all(
    docs.map(async (doc) => {
      const highlights = [
        ...describingTexts(doc).flatMap(({ field, text }) => highlightsIn(field, text, terms)),
        ...(await contentHighlights(doc, contentOf.get(doc.id) ?? '', terms)),
      ]
      return { ...doc, highlights: highlights.slice(0, MOST_HIGHLIGHTS) }
    }),
  )
}

/** The predicate comes before everything, so totals, facets and pages hold only what the caller can view. */
export async function search(
  req: PayloadRequest,
  wanted: Filters & { q?: string | undefined; sort: SearchSort; page: number; limit: number },
): Promise<SearchResult> {
  const { payload } = req
  const { q = '', sort, page, limit } = wanted
  const { nodes, nodeTags } = tablesOf(payload)
  const parsed = parseQuery(q)
  const { join, condition, rank } = matching(req, parsed)
  const hasNoWords = !parsed.expression && q.trim() !== ''
  const conditions = [hasNoWords ? sql`false` : condition, ...(await conditionsFor(req, wanted))]
  const member = await requireMember(req)
  const predicate = !member.isAdmin && (await hasFewHits(req, parsed)) ? nodeByNode : isInReach
  // `offset 0` keeps the predicate out of the join, whose plan its estimated cost would spoil.
  const fence = parsed.expression && !member.isAdmin ? sql`offset 0` : sql``
  const facets = [
    ...['kind', 'category', 'status'].map((name) => facet(name, sql`${sql.identifier(name)}`)),
    facet('format', sql`file_type`),
    facet('owner', sql`owner_id`),
    facet('department', sql`department_id`),
    facet(
      'tag',
      sql`text`,
      sql`found join ${nodeTags} tag on tag.parent_id = found.id and tag.path = 'tags'`,
    ),
  ]

  const { ids, ...counts } = await theRow<{ totalDocs: number; ids: Id[]; facets: Facets }>(
    req,
    sql`with found as materialized (
          select n.id, n.name, n.kind, n.category, n.status, n.file_type, n.file_size, n.owner_id, n.department_id,
            n.created_at, n.updated_at, n."matchRank" as rank
          from (select n.*, ${rank} as "matchRank" from ${nodes} n ${join} where ${allHold(conditions)} ${fence}) n
          where ${isViewable(payload, member, predicate)})
        select (select count(*)::int from found) as "totalDocs",
          array(select id from found order by ${orderBy(sort)} limit ${limit} offset ${(page - 1) * limit}) as ids,
          json_build_object(${sql.join(facets, sql`, `)}) as facets`,
  )
  const terms = parsed.expression
    ? wantedTerms(parsed.expression).flatMap((at) => parsed.terms[at] ?? [])
    : []
  return {
    items: await withHighlights(req, await readNodes(req, ids), terms),
    ...counts,
    page,
    hasNextPage: page * limit < counts.totalDocs,
  }
}
