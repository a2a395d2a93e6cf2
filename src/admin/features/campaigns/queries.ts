import { useMemo } from 'react'

import type { Id } from '../../../core/types.ts'
import { useRest } from '../../api/useRest.ts'

/** The notification routes, without their envelope. */
export function useCampaignApi() {
  const { notifications, get, send } = useRest()
  return useMemo(
    () => ({
      read: async <Data>(...path: Id[]) => (await get<{ data: Data }>(notifications(path))).data,
      post: async <Data>(path: Id[], body: object = {}) =>
        (await send<{ data: Data }>('POST', notifications(path), body)).data,
    }),
    [get, notifications, send],
  )
}
