import { useCallback, useEffect, useRef, useState } from 'react'

import type { Id, Listing } from '../../../core/types.ts'
import { ApiError } from '../../api/http.ts'
import { type OwnRequest, useApi } from '../nodes/queries.ts'
import type { Item } from './allowed.ts'
import { useExplorerApi } from './queries.ts'

const PAGE_SIZE = 100
const SCROLL_REST_MS = 60
const FINAL_CODES = ['access.denied', 'node.not_found', 'id.malformed']

type Wanted = { parent: Id | undefined; tab: string; sort: string | undefined }
type LoadedPage = Listing & { pending: OwnRequest[] }
type Shown = { source?: unknown; head?: Listing; pages: LoadedPage[]; error?: Error }

const isRefusal = (error: Error | undefined) =>
  error instanceof ApiError && FINAL_CODES.some((code) => code === error.code)

const pageAt = (index: number) => Math.floor(index / PAGE_SIZE) + 1
const pagesFrom = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, offset) => first + offset)

/** A folder's items, of which only the pages near the screen are fetched and kept. */
export function useListing({ parent, tab, sort }: Wanted, round: number) {
  const { list } = useExplorerApi()
  const { pendingRequests } = useApi()
  const [shown, setShown] = useState<Shown>({ pages: [] })
  const [firstPage, setFirstPage] = useState(1)
  const [lastPage, setLastPage] = useState(1)

  const source = useCallback(
    async (page: number): Promise<LoadedPage> => {
      const listing = await list({ parent, tab, sort, page, limit: PAGE_SIZE })
      const lockedIds = listing.items.filter(({ locked }) => locked).map(({ id }) => id)
      return { ...listing, pending: await pendingRequests(lockedIds) }
    },
    [list, parent, pendingRequests, sort, tab],
  )

  const cache = useRef({ source, round, pages: new Map<number, Promise<LoadedPage>>() })
  const fetchPages = useCallback(
    (first: number, last: number) => {
      if (cache.current.source !== source || cache.current.round !== round)
        cache.current = { source, round, pages: new Map() }
      const { pages } = cache.current
      return Promise.all(
        pagesFrom(first, last).map((page) => {
          const loading = pages.get(page) ?? source(page)
          pages.set(page, loading)
          return loading
        }),
      )
    },
    [round, source],
  )

  // Asking again and again would fill the audit log with denials.
  const isRefused = isRefusal(shown.error)
  const requests = useRef({ sent: 0, settled: 0 })
  useEffect(() => {
    if (isRefused) return
    function load() {
      const number = ++requests.current.sent
      // A slow answer still counts, unless a later one has overtaken it.
      const settle = (change: Partial<Shown>) => {
        if (number < requests.current.settled) return
        requests.current.settled = number
        setShown((earlier) => ({ ...earlier, ...change }))
      }
      fetchPages(firstPage, lastPage).then(
        (pages) => settle({ source, head: pages[0], pages, error: undefined }),
        (error: Error) => settle({ error }),
      )
    }
    // Dragging the scrollbar passes many pages that nobody will see.
    const timer = setTimeout(load, lastPage > 1 ? SCROLL_REST_MS : 0)
    return () => clearTimeout(timer)
  }, [fetchPages, firstPage, isRefused, lastPage, source])

  const pages = shown.source === source ? shown.pages : []
  return {
    head: shown.head,
    error: shown.error,
    isRefused,
    forgetError: () => setShown({ pages: [] }),
    loaded: pages.flatMap(({ items }) => items),
    pending: pages.flatMap(({ pending }) => pending),
    itemAt: (index: number): Item | undefined =>
      pages.find(({ page }) => page === pageAt(index))?.items[index % PAGE_SIZE],
    /** The items from one index to another, fetched if need be. */
    between: async (first: number, last: number): Promise<Item[]> => {
      const items = (await fetchPages(pageAt(first), pageAt(last))).flatMap((page) => page.items)
      return items.slice(first % PAGE_SIZE).slice(0, last - first + 1)
    },
    show: useCallback((first: number, last: number) => {
      setFirstPage(pageAt(first))
      setLastPage(pageAt(last))
    }, []),
  }
}

export type FolderListing = ReturnType<typeof useListing>
