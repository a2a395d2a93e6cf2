// Words that a file hides count only for those who may download it. For anyone else a search must
// come out as if they were not there: in what it finds, what it excludes, and its order.
import type { Payload } from 'payload'

import { type SQL, sql, sqlAnd, sqlOr } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import {
  foldExpression,
  matchesWithoutTerms,
  type Query,
  type Term,
  toTsquery,
  wantedTerms,
} from './parseQuery.ts'
import { anyTypeMayHoldHiddenWords, mayHoldHiddenWords } from './rereading.ts'

export const anyOf = (terms: Term[], operator: '<->' | '|' = '<->'): SQL =>
  sql`${terms.map((term) => toTsquery(term, operator)).join(' | ')}::tsquery`

/** Of the content chunks called `w`, in the node called `n`. */
export const needsDownload = (w: 'w' | 'hits'): SQL =>
  sql`(${sql.raw(w)}.has_hidden or ${mayHoldHiddenWords(sql`${sql.raw(w)}.revision`, sql`n.file_type`)})`

/** A chunk that may need `download`, as far as can be told without its node. */
const IS_GUARDED = sql`(chunk > 0 and (has_hidden or ${anyTypeMayHoldHiddenWords(sql`revision`)}))`

const column = (kind: 'open' | 'guarded', index: number) => sql.identifier(`${kind}${index}`)

/**
 * A term may be in any chunk of a node, so the chunks are searched first and the logic applied after.
 * `condition` selects the nodes that may match, and `rank` is null for those of them that do not.
 * `canDownload`, a condition on `n`, is asked only where it matters.
 */
export function matching(payload: Payload, { terms, expression }: Query, canDownload: SQL) {
  if (!expression) return { join: sql``, condition: sql`true`, rank: sql`0` }
  // A phrase is ranked by its words, or else repeating it in the content would outweigh a name.
  const ranks = terms.flatMap((term, index) =>
    (['open', 'guarded'] as const).map(
      (kind) => sql`max(ts_rank(words, ${anyOf([term], '|')}))
        filter (where ${kind === 'open' ? sql`not` : sql``} ${IS_GUARDED} and words @@ ${anyOf([term])}) as ${column(kind, index)}`,
    ),
  )
  // Materialised, or each of Postgres's parallel workers would rank every match for itself.
  const hits = sql`(with ranked as materialized (
                      select node_id, ${sql.join(ranks, sql`, `)}, bool_or(has_hidden) as has_hidden,
                        min(coalesce(revision, 0)) filter (where ${IS_GUARDED}) as revision
                      from ${tablesOf(payload).words} where words @@ ${anyOf(terms)} group by node_id)
                    table ranked)`
  const evaluate = (rankOf: (index: number) => SQL) => {
    const matches = foldExpression<SQL>(expression, {
      term: (index) => sql`${rankOf(index)} is not null`,
      not: (inner) => sql`not (${inner})`,
      all: sqlAnd,
      any: sqlOr,
    })
    const parts = wantedTerms(expression).map((index) => sql`coalesce(${rankOf(index)}, 0)`)
    return {
      matches,
      rank: sql`case when ${matches} then ${sql.join([sql`0`, ...parts], sql` + `)} end`,
    }
  }
  const open = evaluate((index) => sql`hits.${column('open', index)}`)
  const all = evaluate(
    (index) => sql`greatest(hits.${column('open', index)}, hits.${column('guarded', index)})`,
  )
  return {
    join: sql`${matchesWithoutTerms(expression) ? sql`left` : sql`inner`} join ${hits} hits on hits.node_id = n.id`,
    condition: sqlOr([open.matches, all.matches]),
    rank: sql`case when hits.revision is not null and (not ${needsDownload('hits')} or ${canDownload})
                then ${all.rank} else ${open.rank} end`,
  }
}
