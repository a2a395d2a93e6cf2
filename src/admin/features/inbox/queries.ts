import { useCallback, useEffect } from 'react'

import type { Inbox } from '../../../core/overviews.ts'
import type { Id } from '../../../core/types.ts'
import type { Query } from '../../api/http.ts'
import { showFailure } from '../../ui/showFailure.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useRest } from '../../api/useRest.ts'

// The bell, the dashboard and the inbox show the same messages, and hear of each other's changes.
const changes = new EventTarget()
export const refreshInboxes = () => void changes.dispatchEvent(new Event('change'))

export function useInbox(query: Query) {
  const { notifications, get } = useRest()
  const address = notifications(['inbox'], query)
  const loaded = useLoaded(
    useCallback(async () => (await get<{ data: Inbox }>(address)).data, [address, get]),
  )
  const { reload } = loaded
  useEffect(() => {
    changes.addEventListener('change', reload)
    return () => changes.removeEventListener('change', reload)
  }, [reload])
  return loaded
}

/** Marks the messages named, or all. */
export function useMarkAsRead() {
  const { notifications, send } = useRest()
  return useCallback(
    (ids?: Id[]) =>
      void send('POST', notifications(['inbox', 'read']), { ids }).then(
        refreshInboxes,
        showFailure,
      ),
    [notifications, send],
  )
}
