import { lookup } from 'mime-types'
import type { PayloadRequest } from 'payload'
import { z } from 'zod'

import { requireAbility } from '../../access/nodeAccess.ts'
import { requireMember } from '../../access/refusals.ts'
import { invalid } from '../../core/errors.ts'
import {
  endOfPeriod,
  type IdSchemaFor,
  instant,
  label,
  oneOf,
  oneOrMore,
  yesOrNo,
} from '../../core/input.ts'
import { EFFECTIVE_VISIBILITIES, KINDS, NODE_STATUSES } from '../../core/vocabulary.ts'
import { isAnyOf, type SQL, sql, sqlOr } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { storedNamesOf } from '../files/allowedTypes.ts'
import { isInScope, SCOPES } from '../personal/scopes.ts'
import { isBelow } from '../tree/ancestry.ts'

const FAMILIES = ['image', 'audio', 'video', 'text']

export const filterInput = (id: IdSchemaFor) =>
  z
    .object({
      kind: oneOrMore(oneOf(KINDS)),
      category: oneOrMore(label(255)),
      status: oneOrMore(oneOf(NODE_STATUSES)),
      owner: oneOrMore(id('users')),
      department: oneOrMore(id('departments')),
      visibility: oneOrMore(oneOf(EFFECTIVE_VISIBILITIES)),
      template: yesOrNo,
      format: oneOrMore(label(255)),
      tag: oneOrMore(label(100)),
      under: id('nodes'),
      scope: oneOf(SCOPES),
      createdFrom: instant,
      createdTo: endOfPeriod,
      modifiedFrom: instant,
      modifiedTo: endOfPeriod,
      accessedFrom: instant,
      accessedTo: endOfPeriod,
    })
    .partial()

export type Filters = z.output<ReturnType<typeof filterInput>>

function hasFormat(given: string): SQL {
  const format = given.toLowerCase()
  if (FAMILIES.includes(format)) return sql`starts_with(n.file_type, ${`${format}/`})`
  const type = format.includes('/') ? format : lookup(format)
  if (!type)
    throw invalid(
      `format: "${given}" is not an extension, a media type, or one of ${FAMILIES.join(', ')}.`,
    )
  return isAnyOf(sql`lower(n.file_type)`, storedNamesOf(type.toLowerCase()))
}

/** Conditions on the node that the query calls `n`. Several values of one filter mean any of them. */
export async function conditionsFor(req: PayloadRequest, filters: Filters): Promise<SQL[]> {
  const { nodeTags, visits } = tablesOf(req.payload)
  const { template, format, tag, under, scope } = filters
  const member = await requireMember(req)
  if (under) await requireAbility(req, under, 'view', 'search in it')
  const among = (column: SQL, values: unknown[] | undefined) => values && isAnyOf(column, values)
  const between = (time: SQL, from?: string, to?: string) => [
    from && sql`${time} >= ${from}`,
    to && sql`${time} <= ${to}`,
  ]

  return [
    among(sql`n.kind`, filters.kind),
    among(sql`n.category`, filters.category),
    among(sql`n.status`, filters.status),
    among(sql`n.owner_id`, filters.owner),
    among(sql`n.department_id`, filters.department),
    among(sql`n.effective_visibility`, filters.visibility),
    template !== undefined && sql`n.is_template = ${template}`,
    format && sqlOr(format.map(hasFormat)),
    tag &&
      sql`n.id in (select parent_id from ${nodeTags} where path = 'tags' and lower(text) in (select lower(unnest(${sql.param(tag)}::text[]))))`,
    under && isBelow(req, under),
    scope && isInScope(req.payload, member, scope),
    ...between(sql`n.created_at`, filters.createdFrom, filters.createdTo),
    ...between(sql`n.updated_at`, filters.modifiedFrom, filters.modifiedTo),
    ...between(
      sql`(select max(last_at) from ${visits} where node_id = n.id)`,
      filters.accessedFrom,
      filters.accessedTo,
    ),
  ].filter((condition) => typeof condition === 'object')
}
