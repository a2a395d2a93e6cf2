import { useMemo } from 'react'

import type { Follow, Followed } from '../../../core/follows.ts'
import type { Id } from '../../../core/types.ts'
import { useRest } from '../../api/useRest.ts'

export function useFollowApi() {
  const { dms, get, send } = useRest()
  return useMemo(() => {
    const at = (node: Id) => dms(['documents', node, 'follow'])
    return {
      read: (node: Id) => get<Follow>(at(node)),
      set: ({ id, frequency }: Follow) =>
        frequency ? send('POST', at(id), { frequency }) : send('DELETE', at(id)),
      list: () => get<{ items: Followed[] }>(dms(['me', 'following'])),
    }
  }, [dms, get, send])
}
