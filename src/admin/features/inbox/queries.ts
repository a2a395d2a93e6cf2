import { useQuery } from '@tanstack/react-query'

import type { Inbox } from '../../../core/overviews.ts'
import type { Id } from '../../../core/types.ts'
import {
  type Notifications,
  ONCE,
  polled,
  useNotifications,
  useNotificationsQuery,
} from '../../api/index.ts'
import { useStartChange } from '../../ui/index.ts'

const REFRESH_MS = 30_000

export type Category = Awaited<ReturnType<Notifications['categories']>>[number]

export const useInbox = (filter: Parameters<Notifications['inbox']>[0]) =>
  useNotificationsQuery('inbox', filter, polled<Inbox>(REFRESH_MS))

/** Marks the messages named, or all. */
export function useMarkAsRead() {
  const { markAsRead } = useNotifications()
  const start = useStartChange()
  return (ids?: Id[]) => start(() => markAsRead({ ids }))
}

export function usePreferencesForm() {
  const api = useNotifications()
  async function load() {
    const [saved, categories] = await Promise.all([api.preferences({}), api.categories({})])
    return { saved, categories }
  }
  return useQuery({ queryKey: ['preferences'], queryFn: load, ...ONCE })
}
