import { useCallback } from 'react'

import type { FoundNode, PersonalOverview, SearchResult } from '../../../core/overviews.ts'
import { type Rest, useRest } from '../../api/useRest.ts'
import { Pager } from '../../ui/Pager.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { useAddress } from '../../ui/useAddress.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'
import { NodeList } from '../nodes/NodeList.tsx'

export const LISTS = ['owned', 'recent', 'shared', 'favourites', 'mostOpened'] as const
type List = (typeof LISTS)[number]

const MOST_VISITED = 50

async function loadList(
  { dms, get }: Rest,
  list: List,
  q: string,
  page: number,
): Promise<{ items: FoundNode[]; hasNextPage: boolean }> {
  const isByVisits = list === 'recent' || list === 'mostOpened'
  // Search has pages, but cannot order by visits.
  if (isByVisits && !q) {
    const overview = await get<PersonalOverview>(dms(['me'], { limit: MOST_VISITED }))
    return { items: overview[list], hasNextPage: false }
  }
  return get<SearchResult>(dms(['search'], { scope: isByVisits ? 'recent' : list, q, page }))
}

export function OwnList({ list }: { list: List }) {
  const text = useText()
  const rest = useRest()
  const { query, page } = useAddress()
  const words = query.get('q') ?? ''
  const loaded = useLoaded(
    useCallback(() => loadList(rest, list, words, page), [rest, list, words, page]),
  )
  if (!loaded.data) return <Pending {...loaded} />
  const { items, hasNextPage } = loaded.data
  return (
    <>
      {items.length > 0 ? (
        <NodeList nodes={items} />
      ) : (
        <Placeholder message={text(words ? 'mineNoMatch' : `mineEmpty_${list}`)} />
      )}
      <Pager hasNextPage={hasNextPage} />
    </>
  )
}
