import { useAuth, useConfig } from '@payloadcms/ui'
import { keepPreviousData } from '@tanstack/react-query'

import type { Id } from '../../../core/types.ts'
import type { Query } from '../../../core/withQuery.ts'
import { useGet, usePanel } from '../../api/index.ts'

export type NamedCollection = 'users' | 'departments' | 'nodes'

const NAMING_FIELDS = ['name', 'email', 'username'] as const
const MOST_RECORDS = 50

type Named = { id: Id } & Partial<Record<(typeof NAMING_FIELDS)[number], string | null>>
type Wanted = { ids?: string[]; words?: string; where?: Query }

/** Records as options. There are none where the host lets this member read none. */
export function useRecords(directory: NamedCollection, wanted: Wanted | undefined) {
  const slug = usePanel().slugs[directory]
  const canRead = Boolean(useAuth().permissions?.collections?.[slug]?.read)
  const { fields } = useConfig().getEntityConfig({ collectionSlug: slug })
  const naming = NAMING_FIELDS.filter((name) =>
    fields.some((field) => 'name' in field && field.name === name),
  )
  const query: Query = { limit: MOST_RECORDS, sort: naming[0], ...wanted?.where }
  query['where[id][in]'] = wanted?.ids
  naming.forEach((name, at) => {
    query[`select[${name}]`] = true
    if (wanted?.words) query[`where[or][${at}][${name}][like]`] = wanted.words
  })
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
