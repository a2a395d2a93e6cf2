import { useAuth } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { Id, Page } from '../../../core/types.ts'
import { useDirectory } from '../directory/useDirectory.ts'
import type { SavedRequest } from './types.ts'
import type { Query } from '../../api/http.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useRest } from '../../api/useRest.ts'

const PAGE_SIZE = 20

export const TABS = ['waiting', 'mine', 'decided'] as const
export type Tab = (typeof TABS)[number]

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
  return useLoaded(
    useCallback(async () => {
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
    }, [collection, directory, get, me, page, tab]),
  )
}
