import type { PayloadRequest } from 'payload'

import { invalid } from '../core/errors.ts'
import type { Id, Ref } from '../core/types.ts'
import { isAnyOf, query, type Scope, sql } from './sql.ts'
import { tableNamed, tableNameOf } from './tables.ts'
import { requireTransaction } from './transactions.ts'

/** A record as it is stored, with an id for each relationship. */
export type Unpopulated<T> = {
  [Field in keyof T]: Ref extends T[Field] ? Exclude<T[Field], object> : T[Field]
}

const tableOf = ({ payload }: Scope, slug: string) =>
  tableNamed(payload, tableNameOf(payload, slug))

/** Reads a record past its access rules and hooks. */
export const findRecord = <T extends { id: Id }>(req: PayloadRequest, slug: string, id: Id) =>
  req.payload.db.findOne<T>({ collection: slug, where: { id: { equals: id } }, joins: false, req })

/**
 * Keeps others from changing a record until the transaction ends. Payload writes back every field
 * that it read, so without this one of two concurrent updates would be lost.
 */
export async function lockRow(scope: Scope, slug: string, id: Id): Promise<void> {
  await query(scope, sql`select from ${tableOf(scope, slug)} where id = ${id} for no key update`)
}

export async function lockRecord<T extends { id: Id }>(req: PayloadRequest, slug: string, id: Id) {
  await requireTransaction(req)
  await lockRow(req, slug, id)
  return findRecord<T>(req, slug, id)
}

type Pointer = { field: string; slug: string }

/** Turns what would be a foreign key violation into an error that names the field. */
export async function checkAllExist(
  scope: Scope,
  { field, slug, ids }: Pointer & { ids: Id[] },
): Promise<void> {
  if (ids.length === 0) return
  const found = await query<{ id: Id }>(
    scope,
    sql`select id from ${tableOf(scope, slug)} where ${isAnyOf(sql`id`, ids)}`,
  )
  const known = new Set(found.map(({ id }) => String(id)))
  const missing = ids.find((id) => !known.has(String(id)))
  if (missing !== undefined) throw invalid(`${field}: there is no record ${missing} in ${slug}.`)
}

export const checkExists = (
  scope: Scope,
  { id, ...pointer }: Pointer & { id: Id | null | undefined },
) => checkAllExist(scope, { ...pointer, ids: id == null ? [] : [id] })
