import type { Id } from '../../../core/types.ts'
import { useDmsQuery, usePanel } from '../../api/index.ts'

/** Someone whose `edit` has an end or a condition does not own what they add, so cannot share it. */
export function useMaySetAccess(parent: Id): boolean {
  const { abilityTable } = usePanel()
  const { data } = useDmsQuery('permissions', { id: parent })
  if (!data) return true
  return data.reasons.some(
    ({ level, expiresAt, conditions }) =>
      level && abilityTable[level].includes('edit') && !expiresAt && conditions.length === 0,
  )
}
