import type { Payload } from 'payload'

import type { Ability, Level } from '../core/vocabulary.ts'
import { isAnyOf, type SQL, sql, sqlAnd, sqlOr } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { abilitiesFrom, GIVEN_BY_PUBLIC, levelsGiving } from './levels.ts'
import type { Subject } from './member.ts'
import {
  cutsInheritanceSql,
  GRANT_IS_LASTING,
  grantIsLive,
  levelOf,
  type NodeRow,
  nodeRow,
  selectFrom,
  type Source,
  sourcesOf,
} from './sources.ts'

function grantMatchesSubject(subject: Subject): SQL {
  const namesSubject = sqlOr([
    sql`cy_grant.user_id = ${subject.id}`,
    ...(subject.roles.length > 0 ? [isAnyOf(sql`cy_grant.role_id`, subject.roles)] : []),
    ...(subject.department ? [sql`cy_grant.department_id = ${subject.department}`] : []),
  ])
  return sql`${namesSubject} and ${grantIsLive(subject.conditions)}`
}

function matchesSubject(source: Source, subject: Subject): SQL {
  if (source.kind === 'grant') return grantMatchesSubject(subject)
  return source.kind === 'owner'
    ? sql`${source.user} = ${subject.id}`
    : isAnyOf(source.department, subject.administers)
}

type Viewpoint = {
  subject: Subject
  node: NodeRow
  /** The levels that the subject holds on the node's parent, if they are known. */
  fromParent?: Level[] | undefined
}

export type AbilityQuestion = Viewpoint & {
  ability: Ability
  /** Counts only access that has no end and no condition. */
  lasting?: boolean
}

export type Predicate = (payload: Payload, question: AbilityQuestion) => SQL

/** Leaves out what cannot match or is known, since planning a subquery costs more than running it. */
export const sourcesFor = (payload: Payload, { subject, node, fromParent }: Viewpoint): Source[] =>
  sourcesOf(payload, node).filter(
    ({ kind, isInherited }) =>
      (kind !== 'departmentAdmin' || subject.administers.length > 0) &&
      !(isInherited && fromParent),
  )

/** Does a row of the source give the subject the ability? */
export const sourceGivesAbility = (
  source: Source,
  { subject, ability, lasting }: AbilityQuestion,
): SQL =>
  source.kind === 'grant'
    ? sqlAnd([
        grantMatchesSubject(subject),
        isAnyOf(sql`cy_grant.level`, levelsGiving(ability)),
        ...(lasting ? [GRANT_IS_LASTING] : []),
      ])
    : matchesSubject(source, subject)

export const isPublic = (node: NodeRow): SQL => sql`${node.effectiveVisibility} = 'public'`

/** The predicate: does the subject have this ability on this node? It ignores the trash. */
export const hasAbility: Predicate = (payload, question) => {
  const { subject, ability, node, fromParent } = question
  if (subject.isAdmin) return sql`true`
  const bySource = sourcesFor(payload, question).map((source) => {
    if (!source.rows) return sourceGivesAbility(source, question)
    // With `when` outside, the subquery depends on one column, and Postgres is free to hash it.
    const rows = selectFrom(
      { ...source, when: undefined },
      sql``,
      sourceGivesAbility(source, question),
    )
    return sqlAnd([...(source.when ? [source.when] : []), sql`exists (${rows})`])
  })
  return sql`(${sqlOr([
    ...(GIVEN_BY_PUBLIC.includes(ability) ? [isPublic(node)] : []),
    ...(fromParent && abilitiesFrom(fromParent, false)[ability]
      ? [sql`not ${cutsInheritanceSql(node)}`]
      : []),
    ...bySource,
  ])} is true)`
}

/** The same for a few nodes, where Postgres must not work out all that the subject can reach. */
export const hasAbilityNodeByNode: Predicate = (payload, question) =>
  sql`(select ${hasAbility(payload, question)})`

/** The predicate, where a trashed node is there only for those who could restore it. */
export function isPermitted(
  payload: Payload,
  question: AbilityQuestion,
  predicate = hasAbility,
): SQL {
  const permitted = predicate(payload, question)
  if (question.subject.isAdmin || ['manage', 'share'].includes(question.ability)) return permitted
  const canRestore = predicate(payload, { ...question, ability: 'manage' })
  return sql`(case when ${question.node.deletedAt} is null then ${permitted} else ${canRestore} end)`
}

/** An array of the levels that the subject holds on the node. */
export function levelsHeld(payload: Payload, viewpoint: Viewpoint): SQL {
  const { subject, node, fromParent } = viewpoint
  if (subject.isAdmin) return sql`array['admin']`
  const arrays = sourcesFor(payload, viewpoint).map(
    (source) => sql`array(${selectFrom(source, levelOf(source), matchesSubject(source, subject))})`,
  )
  if (fromParent)
    arrays.push(
      sql`(case when not ${cutsInheritanceSql(node)} then ${sql.param(fromParent)}::text[] end)`,
    )
  return sql.join(arrays, sql` || `)
}

/** Is the node that the query calls `n` outside the trash, and can the subject view it? */
export const isViewable = (payload: Payload, subject: Subject, predicate = hasAbility): SQL =>
  sql`(n.deleted_at is null and ${predicate(payload, { subject, ability: 'view', node: nodeRow('n') })})`

/** Is the subject one of the readers of `n`, as an audience counts them: in their own right, under no condition? */
export const isReadBy = (payload: Payload, subject: Subject): SQL =>
  isViewable(payload, { ...subject, isAdmin: false, conditions: [] })

/** A subquery of the nodes that carry a live grant to the subject. */
export const grantedNodes = (payload: Payload, subject: Subject): SQL =>
  sql`(select cy_grant.node_id from ${tablesOf(payload).grants} cy_grant where ${grantMatchesSubject(subject)})`
