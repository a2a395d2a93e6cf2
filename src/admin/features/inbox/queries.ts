import { useMutation, useQuery } from '@tanstack/react-query'

import type { Inbox } from '../../../core/overviews.ts'
import type { Id } from '../../../core/types.ts'
import {
  type Notifications,
  ONCE,
  polled,
  useNotifications,
  useNotificationsQuery,
} from '../../api/index.ts'
import { showFailure } from '../../ui/index.ts'

const REFRESH_MS = 30_000

export type Category = Awaited<ReturnType<Notifications['categories']>>[number]

export const useInbox = (filter: Parameters<Notifications['inbox']>[0]) =>
  useNotificationsQuery('inbox', filter, polled<Inbox>(REFRESH_MS))

/** Marks the messages named, or all. The function stays the same, since an effect depends on it. */
export function useMarkAsRead() {
  const { markAsRead } = useNotifications()
  return useMutation({ mutationFn: (ids?: Id[]) => markAsRead({ ids }), onError: showFailure })
    .mutate
}

export function usePreferencesForm() {
  const api = useNotifications()
  async function load() {
    const [saved, categories] = await Promise.all([api.preferences({}), api.categories({})])
    return { saved, categories }
  }
  return useQuery({ queryKey: ['preferences'], queryFn: load, ...ONCE })
}
