import type { PayloadRequest } from 'payload'

import type { Subject } from '../../access/member.ts'
import { hasAbilityNodeByNode, isViewable } from '../../access/predicate.ts'
import { requireMember } from '../../access/refusals.ts'
import { nodeRow } from '../../access/sources.ts'
import { hasAbilityTopDown } from '../../access/topDownPredicate.ts'
import { plainTextOf } from '../../core/markdown.ts'
import type { Facets, SearchResult } from '../../core/overviews.ts'
import type { Id, NodeDoc } from '../../core/types.ts'
import { isAnyOf, query, queryExactlyOne, type SQL, sql, sqlAnd } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { readNodes } from '../tree/readNodes.ts'
import { descriptionTexts } from './chunks.ts'
import { conditionsFor, type Filters } from './filters.ts'
import { highlightsIn } from './highlights.ts'
import { anyOf, matching, needsDownload } from './matching.ts'
import {
  matchesWithoutTerms,
  parseQuery,
  type Query,
  type Term,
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

/** Can the query match only a few nodes, whoever asks? And can it match words that need `download`? */
async function surveyHits(req: PayloadRequest, { terms, expression }: Query) {
  if (!expression || matchesWithoutTerms(expression))
    return { areFew: false, mayNeedDownload: true }
  const { words, nodes } = tablesOf(req.payload)
  // Materialised, or Postgres may read the whole table in the hope of early matches.
  const { areFew, needDownload } = await queryExactlyOne<{
    areFew: boolean
    needDownload: boolean
  }>(
    req,
    sql`with hits as materialized (select node_id, has_hidden, revision from ${words} where words @@ ${anyOf(terms)})
        select count(*) <= ${FEW_HITS} as "areFew",
          bool_or((select ${needsDownload('w')} from ${nodes} n where n.id = w.node_id)) is true as "needDownload"
        from (table hits limit ${FEW_HITS + 1}) w`,
  )
  return { areFew, mayNeedDownload: !areFew || needDownload }
}

/** How a member's rights are best put to this query. Planning a predicate costs more than running it. */
async function rightsFor(req: PayloadRequest, subject: Subject, parsed: Query) {
  const hits = subject.isAdmin ? undefined : await surveyHits(req, parsed)
  const predicate = hits?.areFew ? hasAbilityNodeByNode : hasAbilityTopDown
  return {
    canView: isViewable(req.payload, subject, predicate),
    canDownload:
      hits?.mayNeedDownload === false
        ? sql`false`
        : predicate(req.payload, { subject, ability: 'download', node: nodeRow('n') }),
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
  const downloadable = docs.filter(({ abilities }) => abilities?.download).map(({ id }) => id)
  const { words, nodes } = tablesOf(req.payload)
  const best =
    terms.length === 0
      ? []
      : await query<{ id: Id; text: string }>(
          req,
          sql`select distinct on (w.node_id) w.node_id as id, w.text from ${words} w join ${nodes} n on n.id = w.node_id
              where ${isAnyOf(sql`w.node_id`, ids)} and w.chunk > 0 and w.words @@ ${anyOf(terms)}
                and (${isAnyOf(sql`w.node_id`, downloadable)} or not ${needsDownload('w')})
              order by w.node_id, ts_rank(w.words, ${anyOf(terms)}) desc, w.chunk`,
        )
  const contentOf = new Map(best.map(({ id, text }) => [id, text]))
  return Promise.all(
    docs.map(async (doc) => {
      const highlights = [
        ...descriptionTexts(doc).flatMap(({ field, text }) => highlightsIn(field, text, terms)),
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
  const filters = await conditionsFor(req, wanted)
  const member = await requireMember(req)
  const { canView, canDownload } = await rightsFor(req, member, parsed)
  const { join, condition, rank } = matching(payload, parsed, canDownload)
  const hasNoWords = !parsed.expression && q.trim() !== ''
  const conditions = [hasNoWords ? sql`false` : condition, ...filters]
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

  const { ids, ...counts } = await queryExactlyOne<{
    totalDocs: number
    ids: Id[]
    facets: Facets
  }>(
    req,
    sql`with found as materialized (
          select n.id, n.name, n.kind, n.category, n.status, n.file_type, n.file_size, n.owner_id, n.department_id,
            n.created_at, n.updated_at, n."matchRank" as rank
          from (select n.*, ${rank} as "matchRank" from ${nodes} n ${join} where ${sqlAnd(conditions)} ${fence}) n
          where n."matchRank" is not null and ${canView})
        select (select count(*)::int from found) as "totalDocs",
          array(select id from found order by ${orderBy(sort)} limit ${limit} offset ${(page - 1) * limit}) as ids,
          json_build_object(${sql.join(facets, sql`, `)}) as facets`,
  )
  const terms = parsed.expression
    ? wantedTerms(parsed.expression).flatMap((index) => parsed.terms[index] ?? [])
    : []
  return {
    items: await withHighlights(req, await readNodes(req, ids), terms),
    ...counts,
    page,
    hasNextPage: page * limit < counts.totalDocs,
  }
}
