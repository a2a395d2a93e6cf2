import { useAuth } from '@payloadcms/ui'
import { useQuery } from '@tanstack/react-query'

import type { AccessRequestDoc, Id, Page } from '../../../core/types.ts'
import type { Duration, RequestableLevel } from '../../../core/vocabulary.ts'
import type { Query } from '../../../core/withQuery.ts'
import { useGet, useRest } from '../../api/index.ts'
import { useDirectory } from '../directory/index.ts'

const PAGE_SIZE = 20

export const TABS = ['waiting', 'mine', 'decided'] as const
export type Tab = (typeof TABS)[number]

export type Terms = { level: RequestableLevel; duration: Duration }
export type Verb = 'approve' | 'reject' | 'cancel'
/** As it comes without its relations populated. */
export type SavedRequest = Omit<AccessRequestDoc, 'node' | 'user'> & { node: Id; user: Id }
export type NamedRequest = SavedRequest & { requester: string; responder: string | undefined }

// A member can read only their own requests and those that they may decide.
const FILTERS: Record<Tab, (me: Id | undefined) => Query> = {
  waiting: (me) => ({ 'where[user][not_equals]': me, 'where[status][equals]': 'pending' }),
  mine: (me) => ({ 'where[user][equals]': me }),
  decided: (me) => ({ 'where[user][not_equals]': me, 'where[respondedBy][equals]': me }),
}

export function useRequests(tab: Tab, page: number) {
  const { collection, get } = useRest()
  const directory = useDirectory()
  const me = useAuth().user?.id
  async function load() {
    const query = { ...FILTERS[tab](me), sort: '-createdAt', limit: PAGE_SIZE, page }
    const found = await get<Page & { docs: SavedRequest[] }>(collection('requests', [], query))
    const people = found.docs.flatMap(({ user, respondedBy }) => [user, respondedBy])
    const personOf = await directory.lookUp('user', people)
    const requests = found.docs.map((request): NamedRequest => ({
      ...request,
      requester: personOf(request.user).name,
      responder: request.respondedBy ? personOf(request.respondedBy).name : undefined,
    }))
    return { requests, hasNextPage: found.hasNextPage }
  }
  return useQuery({ queryKey: ['requests', tab, page], queryFn: load })
}

export function useWaitingRequests(limit: number) {
  const query = { ...FILTERS.waiting(useAuth().user?.id), sort: 'createdAt', limit }
  return useGet<Page & { docs: SavedRequest[] }>(({ collection }) =>
    collection('requests', [], query),
  )
}

export function useLatestRequest(node: Id) {
  const own = FILTERS.mine(useAuth().user?.id)
  const query = { ...own, 'where[node][equals]': node, sort: '-createdAt', limit: 1 }
  return useGet<{ docs: SavedRequest[] }>(({ collection }) => collection('requests', [], query))
}

/** Finds the nodes, among some, for which the caller has a request that is still open. */
export function usePendingAmong() {
  const { collection, get } = useRest()
  const own = FILTERS.mine(useAuth().user?.id)
  return async (nodes: Id[]): Promise<Id[]> => {
    if (nodes.length === 0) return []
    const where = { ...own, 'where[node][in]': nodes.join(), 'where[status][equals]': 'pending' }
    const address = collection('requests', [], { ...where, limit: nodes.length })
    return (await get<{ docs: SavedRequest[] }>(address)).docs.map(({ node }) => node)
  }
}
