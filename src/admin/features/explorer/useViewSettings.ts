import { usePreferences } from '@payloadcms/ui'
import { useQuery, useQueryClient } from '@tanstack/react-query'

import { ONCE } from '../../api/index.ts'

export const VIEWS = ['list', 'grid', 'details'] as const
export type View = (typeof VIEWS)[number]

export const SORT_FIELDS = ['order', 'name', 'kind', 'status', 'fileSize', 'updatedAt'] as const
export type SortField = (typeof SORT_FIELDS)[number]

export type ViewSettings = {
  view: View
  sortBy: SortField
  isReversed: boolean
  showsPanel: boolean
}

const KEY = 'chancery-explorer'
const DEFAULTS: ViewSettings = {
  view: 'list',
  sortBy: 'order',
  isReversed: false,
  showsPanel: true,
}

/** With no `sort`, the API lists by `order` and puts containers first. */
export const sortOf = ({ sortBy, isReversed }: ViewSettings) =>
  sortBy === 'order' ? undefined : (`${isReversed ? '-' : ''}${sortBy}` as const)

/** Kept among Payload's preferences, so they follow the member to another browser. */
export function useViewSettings() {
  const { getPreference, setPreference } = usePreferences()
  const client = useQueryClient()
  const queryKey = [KEY]
  const queryFn = async () => ({
    ...DEFAULTS,
    ...(await getPreference<Partial<ViewSettings>>(KEY)),
  })
  const { data, isPending } = useQuery({ queryKey, queryFn, ...ONCE, gcTime: Infinity })
  const settings = data ?? DEFAULTS

  function change(changes: Partial<ViewSettings>) {
    const changed = client.setQueryData(queryKey, { ...settings, ...changes })
    // Unsaved, they still hold for this visit.
    setPreference(KEY, changed).catch(() => undefined)
  }

  return { ...settings, isPending, change }
}
