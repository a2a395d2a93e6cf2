import { useDebounce } from '@payloadcms/ui'
import {
  keepPreviousData,
  queryOptions,
  useQueries,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query'
import { useCallback, useState } from 'react'

import type { Id, Listing } from '../../../core/types.ts'
import { FIRST, useDms } from '../../api/index.ts'
import type { ListedNode } from '../nodes/index.ts'
import { usePendingAmong } from '../requests/index.ts'
import { live, POLL_MS } from './queries.ts'
import type { Tab } from './useNavigation.ts'
import type { sortOf } from './useViewSettings.ts'

const PAGE_SIZE = 100
const SCROLL_REST_MS = 60

export type Listed = { parent: Id | undefined; tab: Tab; sort: ReturnType<typeof sortOf> }

/** `requested` are the locked nodes that the caller has asked for. */
type ListingPage = Listing & { requested: Id[] }

const pageAt = (index: number) => Math.floor(index / PAGE_SIZE) + 1

const pagesFrom = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, offset) => first + offset)

function usePageQuery(listed: Listed) {
  const dms = useDms()
  const pendingAmong = usePendingAmong()
  async function load(page: number): Promise<ListingPage> {
    const listing = await dms.items({ ...listed, page, limit: PAGE_SIZE })
    const lockedIds = listing.items.filter(({ locked }) => locked).map(({ id }) => id)
    return { ...listing, requested: await pendingAmong(lockedIds) }
  }
  return (page: number) =>
    queryOptions({
      queryKey: ['listing', listed, page],
      queryFn: () => load(page),
      ...live<ListingPage>(),
      ...FIRST,
    })
}

/** It also describes the folder, so it stays on show until that of the next listing has come. */
export const useFirstPage = (listed: Listed) =>
  useQuery({ ...usePageQuery(listed)(1), placeholderData: keepPreviousData })

/** A folder's nodes, of which only the first page and those near the screen are fetched. */
export function useListing(listed: Listed) {
  const client = useQueryClient()
  const pageQuery = usePageQuery(listed)
  const [shown, setShown] = useState({ from: 1, to: 1 })
  // Dragging the scrollbar passes many pages that nobody will see.
  const { from, to } = useDebounce(shown, SCROLL_REST_MS)

  const first = useFirstPage(listed)
  const queries = [
    first,
    ...useQueries({ queries: pagesFrom(Math.max(from, 2), to).map(pageQuery) }),
  ]
  const pages = queries.flatMap(({ data, isPlaceholderData }) =>
    data && !isPlaceholderData ? data : [],
  )

  return {
    first,
    error: queries.find(({ error }) => error)?.error,
    loaded: pages.flatMap(({ items }) => items),
    isRequested: ({ id }: ListedNode) => pages.some(({ requested }) => requested.includes(id)),
    nodeAt: (index: number): ListedNode | undefined =>
      pages.find(({ page }) => page === pageAt(index))?.items[index % PAGE_SIZE],
    indexOf: ({ id }: ListedNode): number | undefined =>
      pages.flatMap(({ page, items }) =>
        items.flatMap((node, at) => (node.id === id ? (page - 1) * PAGE_SIZE + at : [])),
      )[0],
    /** The nodes from one index to another, fetched if need be. */
    between: async (start: number, end: number): Promise<ListedNode[]> => {
      const fetching = pagesFrom(pageAt(start), pageAt(end)).map((page) =>
        client.query({ ...pageQuery(page), staleTime: POLL_MS }),
      )
      const nodes = (await Promise.all(fetching)).flatMap(({ items }) => items)
      return nodes.slice(start % PAGE_SIZE).slice(0, end - start + 1)
    },
    show: useCallback((start: number, end: number) => {
      const [from, to] = [pageAt(start), pageAt(end)]
      setShown((last) => (last.from === from && last.to === to ? last : { from, to }))
    }, []),
  }
}

export type FolderListing = ReturnType<typeof useListing>
