// The predicate, worked out from the member downwards and not from each node upwards. It costs as
// much as the member has containers, once, and then next to nothing for a node: so it suits queries
// over many nodes.
import type { Payload } from 'payload'

import { type SQL, sql, sqlOr } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { GIVEN_BY_PUBLIC } from './levels.ts'
import type { Subject } from './member.ts'
import { type AbilityQuestion, isPublic, sourceGivesAbility, sourcesFor } from './predicate.ts'
import { cutsInheritanceSql, type NodeRow, nodeRow } from './sources.ts'

/** One way to a node, as a condition that filters rows, and as one that finds them in an index. */
type Way = { filter: SQL; seek: SQL }

const plainly = (condition: SQL): Way => ({ filter: condition, seek: condition })

// Postgres takes an array to be short, so it always hashes one that filters, and seeks with the other.
const among = (column: SQL, ids: SQL, when = sql`true`): Way => ({
  filter: sql`(${when} and ${column} in (select unnest(array(${ids}))))`,
  seek: sql`(${when} and ${column} = any(array(${ids})))`,
})

const ownSources = (payload: Payload, question: AbilityQuestion, node: NodeRow) =>
  sourcesFor(payload, { ...question, node }).filter(({ isInherited }) => !isInherited)

const granted = (payload: Payload, filter: SQL) =>
  sql`select cy_grant.node_id from ${tablesOf(payload).grants} cy_grant where ${filter}`

/** The containers that pass the ability to their children, some of them more than once. */
function containersPassingAbility(payload: Payload, question: AbilityQuestion): SQL {
  const { ancestry, nodes } = tablesOf(payload)
  const origins = ownSources(payload, question, nodeRow('cy_origin')).map((source) =>
    source.kind === 'grant'
      ? granted(payload, sourceGivesAbility(source, question))
      : sql`select cy_origin.id from ${nodes} cy_origin
            where cy_origin.kind <> 'document' and ${sourceGivesAbility(source, question)}`,
  )
  return sql`select cy_down.node_id from ${ancestry} cy_down
             where cy_down.inherits and cy_down.ancestor_id = any(array(${sql.join(origins, sql` union all `)}))`
}

const byInheritance = ({ node }: AbilityQuestion, containers: SQL): Way =>
  among(node.parent, containers, sql`not ${cutsInheritanceSql(node)}`)

function ownWays(payload: Payload, question: AbilityQuestion): Way[] {
  const { ability, node } = question
  return [
    ...(GIVEN_BY_PUBLIC.includes(ability) ? [plainly(isPublic(node))] : []),
    ...ownSources(payload, question, node).map((source) =>
      source.kind === 'grant'
        ? among(node.id, granted(payload, sourceGivesAbility(source, question)))
        : plainly(sourceGivesAbility(source, question)),
    ),
  ]
}

const byAny = (ways: Way[]) => sql`(${sqlOr(ways.map(({ filter }) => filter))} is true)`

/** The same answer as `hasAbility`. */
export const hasAbilityTopDown = (payload: Payload, question: AbilityQuestion): SQL =>
  question.subject.isAdmin
    ? sql`true`
    : byAny([
        byInheritance(question, containersPassingAbility(payload, question)),
        ...ownWays(payload, question),
      ])

/** How many nodes outside the trash a member who is no system admin can view. It reads no others. */
export function countViewable(payload: Payload, subject: Subject): SQL {
  const question = { subject, ability: 'view', node: nodeRow('n') } as const
  const live = sql`from ${tablesOf(payload).nodes} n where n.deleted_at is null`
  const inherited = byInheritance(question, sql`table cy_reach`)
  const ways = ownWays(payload, question)
  const inOwnRight = ways.map(
    ({ seek }, index) => sql`select n.parent_id, n.inherit_permissions, n.visibility ${live}
                          and ${seek} and not ${byAny(ways.slice(0, index))}`,
  )
  // With `offset 0` the containers are hashed once, and not for each way.
  return sql`with cy_reach as materialized (${containersPassingAbility(payload, question)})
             select ((select count(*) ${live} and ${inherited.seek})
                   + (select count(*) from (${sql.join(inOwnRight, sql` union all `)} offset 0) n
                      where not ${byAny([inherited])}))::int as count`
}
