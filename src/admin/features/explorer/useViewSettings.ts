import { usePreferences } from '@payloadcms/ui'
import { useEffect, useState } from 'react'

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
export type ChangeSettings = (changes: Partial<ViewSettings>) => void

const KEY = 'chancery-explorer'
const DEFAULTS: ViewSettings = {
  view: 'list',
  sortBy: 'order',
  isReversed: false,
  showsPanel: true,
}

/** With no `sort`, the API lists by `order` and puts containers first. */
export const sortOf = ({ sortBy, isReversed }: ViewSettings) =>
  sortBy === 'order' ? undefined : `${isReversed ? '-' : ''}${sortBy}`

/** Kept among Payload's preferences, so they follow the member to another browser. */
export function useViewSettings(): [ViewSettings | undefined, ChangeSettings] {
  const { getPreference, setPreference } = usePreferences()
  const [settings, setSettings] = useState<ViewSettings>()

  useEffect(() => {
    void getPreference<Partial<ViewSettings> | null>(KEY).then((saved) =>
      setSettings({ ...DEFAULTS, ...saved }),
    )
  }, [getPreference])

  function change(changes: Partial<ViewSettings>) {
    const changed = { ...DEFAULTS, ...settings, ...changes }
    setSettings(changed)
    // Unsaved, they still hold for this visit.
    setPreference(KEY, changed).catch(() => undefined)
  }

  return [settings, change]
}
