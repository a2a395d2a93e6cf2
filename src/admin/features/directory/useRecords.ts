import { useAuth, useConfig } from '@payloadcms/ui'
import { keepPreviousData } from '@tanstack/react-query'

import type { Id } from '../../../core/types.ts'
import type { Query } from '../../../core/withQuery.ts'
import { useGet, usePanel } from '../../api/index.ts'

export type NamedCollection = 'users' | 'departments' | 'nodes'

const MOST_RECORDS = 50

type Wanted = { ids?: string[]; words?: string; where?: Query }

/** Records as options. There are none where the host lets this member read none. */
export function useRecords(directory: NamedCollection, wanted: Wanted | undefined) {
  const slug = usePanel().slugs[directory]
  const canRead = Boolean(useAuth().permissions?.collections?.[slug]?.read)
  const naming = useNamingFields(directory)
  const query: Query = {
    limit: MOST_RECORDS,
    sort: naming[0],
    ...wanted?.where,
    ...matching(naming, wanted?.words),
  }
  query['where[id][in]'] = wanted?.ids
  for (const name of naming) query[`select[${name}]`] = true
  const isAsked = canRead && wanted && wanted.ids?.length !== 0
  const { data, isFetching } = useGet<{ docs: Named[] }>(
    ({ collection }) => isAsked && collection(directory, [], query),
    { placeholderData: keepPreviousData },
  )
  const options = (data?.docs ?? []).map(({ id, name, email, username }) => ({
    value: String(id),
    label: name || email || username || `#${id}`,
  }))
  const nameOf = (id: string) => options.find(({ value }) => value === id)?.label ?? `#${id}`
  return { options, nameOf, isBusy: isFetching }
}

export type Named = { id: Id } & Partial<Record<'name' | 'email' | 'username', string | null>>

/** The fields that name a record, as far as the host has given its collection those. */
export function useNamingFields(collection: NamedCollection) {
  const { fields } = useConfig().getEntityConfig({ collectionSlug: usePanel().slugs[collection] })
  const has = (name: string) => fields.some((field) => 'name' in field && field.name === name)
  return ['name', 'email', 'username'].filter(has)
}

export const matching = (fields: string[], words: string | undefined): Query =>
  Object.fromEntries(
    fields.map((field, at) => [`where[or][${at}][${field}][like]`, words || undefined]),
  )
