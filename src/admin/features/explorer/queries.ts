import { type InfiniteData, skipToken, useInfiniteQuery, useQuery } from '@tanstack/react-query'

import type { Id, NodeDoc } from '../../../core/types.ts'
import { type Dms, KEPT, polled, useDms, useRest } from '../../api/index.ts'
import { useNodeApi } from '../nodes/index.ts'
import { isViewable } from './allowed.ts'

export const POLL_MS = 10_000

/** What the explorer shows follows colleagues' changes, and is there at once on coming back. */
export const live = <Data>() => ({ ...KEPT, ...polled<Data>(POLL_MS) })

const BRANCH_PAGE_SIZE = 50

function useAllMatching(filter: Parameters<Dms['search']>[0]) {
  const dms = useDms()
  async function from(page: number): Promise<NodeDoc[]> {
    const { items, hasNextPage } = await dms.search({ ...filter, page, limit: 200 })
    return hasNextPage ? [...items, ...(await from(page + 1))] : items
  }
  return useQuery({ queryKey: ['allMatching', filter], queryFn: () => from(1), ...KEPT })
}

export const useTemplates = () => useAllMatching({ template: true })

export function useIsFavourite() {
  const ids = new Set(useAllMatching({ scope: 'favourites' }).data?.map(({ id }) => id))
  return ({ id }: { id: Id }) => ids.has(id)
}

/** The listed folder itself, of which a listing gives only the name. */
export function useFolder(id: Id | undefined) {
  const { find } = useNodeApi()
  const queryFn = id === undefined ? skipToken : () => find(id)
  return (
    useQuery({ queryKey: ['folder', id], queryFn, ...live<NodeDoc | null>() }).data ?? undefined
  )
}

type Branch = { docs: NodeDoc[]; hasNextPage: boolean }

/** The containers in `parent`, or the cabinets. A closed branch is not fetched. */
export function useBranch(parent: Id | undefined, isOpen: boolean) {
  const { collection, get } = useRest()
  const dms = useDms()

  async function load(page: number): Promise<Branch> {
    const paging = { page, limit: BRANCH_PAGE_SIZE }
    if (parent === undefined) {
      // Only this route makes a newcomer's personal cabinet.
      const { items, hasNextPage } = await dms.items(paging)
      return { docs: items.filter(isViewable), hasNextPage }
    }
    const where = { 'where[parent][equals]': parent, 'where[kind][in]': 'drawer,folder' }
    return get(collection('nodes', [], { ...where, sort: 'order,name', ...paging }))
  }

  const query = useInfiniteQuery({
    ...live<InfiniteData<Branch, number>>(),
    queryKey: ['branch', parent],
    queryFn: ({ pageParam }) => load(pageParam),
    initialPageParam: 1,
    getNextPageParam: ({ hasNextPage }, pages) => (hasNextPage ? pages.length + 1 : undefined),
    enabled: isOpen,
  })
  // A node that is added between two pages pushes another one onto both.
  const byId = new Map(query.data?.pages.flatMap(({ docs }) => docs.map((doc) => [doc.id, doc])))
  return { query, nodes: [...byId.values()] }
}
