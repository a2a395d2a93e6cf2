import { useAuth } from '@payloadcms/ui'
import {
  type Query as CachedQuery,
  MutationCache,
  QueryCache,
  QueryClient,
  QueryClientProvider,
} from '@tanstack/react-query'
import { Fragment, type ReactNode, useEffect, useEffectEvent, useReducer, useState } from 'react'

import { showFailure } from '../ui/index.ts'
import { ApiError, isRefusal } from './http.ts'
import { isWorthAsking } from './queries.ts'
import { useOwnRights } from './useOwnRights.ts'

function createClient(onChanged: () => void) {
  const client: QueryClient = new QueryClient({
    defaultOptions: {
      queries: { gcTime: 0, retry: false, networkMode: 'always', refetchOnWindowFocus: false },
      mutations: { gcTime: 0, networkMode: 'always' },
    },
    queryCache: new QueryCache({
      // What is refused leaves the screen. So does all that is only remembered, since it may be below it.
      onError(error, query) {
        if (!isRefusal(error)) return
        query.setState({ data: undefined })
        void client.resetQueries({ type: 'inactive' })
      },
    }),
    // Also after a failure, since part of the change may have been made.
    mutationCache: new MutationCache({ onSettled: onChanged }),
  })
  return client
}

const isOutdated = (query: CachedQuery) => isWorthAsking(query) && !query.isStatic()

function reportFailure(error: unknown) {
  if (error instanceof ApiError && !isRefusal(error)) showFailure(error)
}

async function refresh(client: QueryClient) {
  // An answer that is on its way may be from before the change.
  await client.cancelQueries({ predicate: isOutdated, type: 'active' })
  for (const isFirst of [true, false]) {
    const predicate = (query: CachedQuery) =>
      isOutdated(query) && Boolean(query.meta?.isFirst) === isFirst
    await client.invalidateQueries({ predicate }, { throwOnError: true }).catch(reportFailure)
    // TanStack Query tells React in the next task.
    await new Promise((resolve) => setTimeout(resolve))
  }
}

function useUserKey() {
  const { user } = useAuth()
  return `${user?.collection} ${user?.id}`
}

/** Goes round each root that uses queries. One that stayed mounted when the user changes would keep the old cache. */
export function ForMembers({ children }: { children: ReactNode }) {
  const user = useUserKey()
  return useOwnRights().isMember ? <Fragment key={user}>{children}</Fragment> : null
}

/** Gives each sign-in a cache of its own, since Payload changes the user without loading the page anew. */
export function QueryProvider({ children }: { children: ReactNode }) {
  const owner = useUserKey()
  const [changes, countChange] = useReducer((count: number) => count + 1, 0)
  const [cache, setCache] = useState(() => ({ owner, client: createClient(countChange) }))
  if (cache.owner !== owner) setCache({ owner, client: createClient(countChange) })

  // In an effect, so that what the change has taken off the screen is not asked for.
  const refreshAll = useEffectEvent(() => refresh(cache.client))
  useEffect(() => void (changes > 0 && refreshAll()), [changes])

  return <QueryClientProvider client={cache.client}>{children}</QueryClientProvider>
}
