import { useQuery } from '@tanstack/react-query'

import type { FoundNode } from '../../../core/overviews.ts'
import { useDms } from '../../api/index.ts'

export const LISTS = ['owned', 'recent', 'shared', 'favourites', 'mostOpened'] as const
export type List = (typeof LISTS)[number]

const MOST_VISITED = 50

export function useOwnList(list: List, q: string, page: number) {
  const dms = useDms()
  async function load(): Promise<{ items: FoundNode[]; hasNextPage: boolean }> {
    const isByVisits = list === 'recent' || list === 'mostOpened'
    // Search has pages, but cannot order by visits.
    if (isByVisits && !q) {
      const overview = await dms.me({ limit: MOST_VISITED })
      return { items: overview[list], hasNextPage: false }
    }
    return dms.search({ scope: isByVisits ? 'recent' : list, q, page })
  }
  return useQuery({ queryKey: ['ownList', list, q, page], queryFn: load })
}
