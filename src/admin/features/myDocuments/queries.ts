import { useCallback } from 'react'

import type { Overview } from '../../../core/overviews.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useRest } from '../../api/useRest.ts'

/** The member's usage, and the first `limit` items of each of their lists. */
export function useOverview(limit: number) {
  const { dms, get } = useRest()
  return useLoaded(useCallback(() => get<Overview>(dms(['me'], { limit })), [dms, get, limit]))
}
