import type { PayloadRequest } from 'payload'

import { invalid } from '../../core/errors.ts'
import { toId } from '../../core/ids.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { checkAllExist } from '../../db/records.ts'

export const ADDRESSEE_KINDS = ['roles', 'departments', 'users'] as const
export type AddresseeKind = (typeof ADDRESSEE_KINDS)[number]

/** Looked up as the caller, so that a refusal tells nothing that they could not list. */
async function idsOfNames(
  req: PayloadRequest,
  field: AddresseeKind,
  given: string[],
): Promise<Id[]> {
  if (given.length === 0) return []
  const key = field === 'users' ? 'email' : 'name'
  const names = field === 'users' ? given.map((email) => email.trim().toLowerCase()) : given
  const { docs } = await req.payload.find({
    collection: slugsOf(req.payload)[field],
    where: { [key]: { in: names } },
    depth: 0,
    pagination: false,
    overrideAccess: false,
    disableErrors: true,
    req,
  })
  const found = new Set(docs.map((doc): unknown => doc[key]))
  const unknown = names.find((name) => !found.has(name))
  if (unknown !== undefined)
    throw invalid(`${field}: "${unknown}" is no id or ${key} that you can see.`)
  return docs.map(({ id }) => id)
}

/** The ids of the roles or departments that are given by id or name, or of users by id or email. */
export async function resolveAddressees(
  req: PayloadRequest,
  field: AddresseeKind,
  entries: Id[],
): Promise<Id[]> {
  const slug = slugsOf(req.payload)[field]
  const idOf = (entry: Id) => toId(req.payload, slug, entry)
  const ids = [...new Set(entries.flatMap((entry) => idOf(entry) ?? []))]
  await checkAllExist(req, { field, slug, ids })
  const names = entries.filter((entry) => idOf(entry) === undefined).map(String)
  return [...new Set([...ids, ...(await idsOfNames(req, field, names))])]
}
