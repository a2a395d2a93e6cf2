import type { Payload } from 'payload'

import type { Ability } from '../core/vocabulary.ts'
import { allHold, anyHolds, isAnyOf, type SQL, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { GIVEN_BY_PUBLIC, levelsGiving } from './levels.ts'
import type { Subject } from './member.ts'
import {
  GRANT_IS_LASTING,
  grantIsLive,
  levelOf,
  type NodeRow,
  nodeRow,
  selectFrom,
  type Source,
  sourcesOf,
} from './sources.ts'

function grantAdmits(subject: Subject): SQL {
  const namesSubject = anyHolds([
    sql`cy_grant.user_id = ${subject.id}`,
    ...(subject.roles.length > 0 ? [isAnyOf(sql`cy_grant.role_id`, subject.roles)] : []),
    ...(subject.department ? [sql`cy_grant.department_id = ${subject.department}`] : []),
  ])
  return sql`${namesSubject} and ${grantIsLive(subject.conditions)}`
}

function admits(source: Source, subject: Subject): SQL {
  if (source.kind === 'grant') return grantAdmits(subject)
  return source.kind === 'owner'
    ? sql`${source.user} = ${subject.id}`
    : isAnyOf(source.department, subject.administers)
}

/** Leaves out what cannot match, since planning a subquery costs more than running it. */
const sourcesFor = (payload: Payload, subject: Subject, node: NodeRow) =>
  sourcesOf(payload, node).filter(
    ({ kind }) => kind !== 'departmentAdmin' || subject.administers.length > 0,
  )

export type Question = {
  subject: Subject
  ability: Ability
  node: NodeRow
  /** Counts only access that has no end and no condition. */
  lasting?: boolean
}

/** The predicate: does the subject have this ability on this node? It ignores the trash. */
export function hasAbility(payload: Payload, { subject, ability, node, lasting }: Question): SQL {
  if (subject.isAdmin) return sql`true`
  const grantSuffices = allHold([
    isAnyOf(sql`cy_grant.level`, levelsGiving(ability)),
    ...(lasting ? [GRANT_IS_LASTING] : []),
  ])
  const bySource = sourcesFor(payload, subject, node).map((source) => {
    const filter = allHold([
      admits(source, subject),
      ...(source.kind === 'grant' ? [grantSuffices] : []),
    ])
    if (!source.rows) return filter
    // With `when` outside, the subquery depends on one column, and Postgres is free to hash it.
    const rows = selectFrom({ ...source, when: undefined }, sql``, filter)
    return allHold([...(source.when ? [source.when] : []), sql`exists (${rows})`])
  })
  const isPublic = sql`${node.effectiveVisibility} = 'public'`
  return sql`(${anyHolds(GIVEN_BY_PUBLIC.includes(ability) ? [isPublic, ...bySource] : bySource)} is true)`
}

/** `hasAbility`, where a trashed node is there only for those who could restore it. */
export function isPermitted(payload: Payload, question: Question): SQL {
  const permitted = hasAbility(payload, question)
  if (question.subject.isAdmin || ['manage', 'share'].includes(question.ability)) return permitted
  const canRestore = hasAbility(payload, { ...question, ability: 'manage' })
  return sql`(case when ${question.node.deletedAt} is null then ${permitted} else ${canRestore} end)`
}

/** An array of the levels that the subject holds on the node. */
export function levelsHeld(payload: Payload, subject: Subject, node: NodeRow): SQL {
  if (subject.isAdmin) return sql`array['admin']`
  const arrays = sourcesFor(payload, subject, node).map((source) => {
    const levels = selectFrom(
      { ...source, when: undefined },
      levelOf(source),
      admits(source, subject),
    )
    // With `when` outside, the subquery for a constant parent runs only once.
    return sql`(case when ${source.when ?? sql`true`} then array(${levels}) end)`
  })
  return sql.join(arrays, sql` || `)
}

/** Is the node that the query calls `n` outside the trash, and can the subject view it? */
export const isViewable = (payload: Payload, subject: Subject): SQL =>
  sql`(n.deleted_at is null and ${hasAbility(payload, { subject, ability: 'view', node: nodeRow('n') })})`

/** Is the subject one of the readers of `n`, as an audience counts them: in their own right, under no condition? */
export const isReadBy = (payload: Payload, subject: Subject): SQL =>
  isViewable(payload, { ...subject, isAdmin: false, conditions: [] })

/** A subquery of the nodes that carry a live grant to the subject. */
export const grantedNodes = (payload: Payload, subject: Subject): SQL =>
  sql`(select cy_grant.node_id from ${tablesOf(payload).grants} cy_grant where ${grantAdmits(subject)})`
