import { useCallback } from 'react'

import type { PersonalOverview } from '../../../core/overviews.ts'
import { useRest } from '../../api/useRest.ts'
import { useLoaded } from '../../ui/useLoaded.ts'

/** The member's usage, and the first `limit` items of each of their lists. */
export function useOverview(limit: number) {
  const { dms, get } = useRest()
  return useLoaded(
    useCallback(() => get<PersonalOverview>(dms(['me'], { limit })), [dms, get, limit]),
  )
}
