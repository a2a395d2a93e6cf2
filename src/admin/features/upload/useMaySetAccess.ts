import { useCallback } from 'react'

import type { Id } from '../../../core/types.ts'
import { usePanel } from '../../shell/PanelProvider.tsx'
import { useAccessApi } from '../sharing/queries.ts'
import { useLoaded } from '../../ui/useLoaded.ts'

/** Someone whose `edit` has an end or a condition does not own what they add, so cannot share it. */
export function useMaySetAccess(parent: Id): boolean {
  const api = useAccessApi()
  const { abilityTable } = usePanel()
  const { data } = useLoaded(useCallback(() => api.explain(parent), [api, parent]))
  if (!data) return true
  return data.reasons.some(
    ({ level, expiresAt, conditions }) =>
      level && abilityTable[level].includes('edit') && !expiresAt && conditions.length === 0,
  )
}
