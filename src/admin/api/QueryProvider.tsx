import { useAuth } from '@payloadcms/ui'
import {
  MutationCache,
  QueryCache,
  QueryClient,
  QueryClientProvider,
  type QueryFilters,
} from '@tanstack/react-query'
import { type ReactNode, useEffect, useEffectEvent, useReducer, useState } from 'react'

import { showFailure } from '../ui/index.ts'
import { ApiError, isRefusal } from './http.ts'
import { isWorthAsking } from './queries.ts'

const createClient = (onChanged: () => void) =>
  new QueryClient({
    defaultOptions: {
      queries: {
        gcTime: 0,
        retry: false,
        networkMode: 'always',
        refetchOnReconnect: false,
        refetchOnWindowFocus: false,
      },
      mutations: { gcTime: 0, networkMode: 'always' },
    },
    // What the caller may no longer see leaves the screen and the cache.
    queryCache: new QueryCache({
      onError: (error, query) => void (isRefusal(error) && query.setState({ data: undefined })),
    }),
    // Also after a failure, since part of the change may have been made.
    mutationCache: new MutationCache({ onSettled: onChanged }),
  })

const OUTDATED: QueryFilters = { predicate: (query) => isWorthAsking(query) && !query.isStatic() }

async function refresh(client: QueryClient) {
  // An answer that is on its way may be from before the change.
  await client.cancelQueries({ ...OUTDATED, type: 'active' })
  await client.invalidateQueries(OUTDATED, { throwOnError: true })
}

/** Gives each sign-in a cache of its own, since Payload changes the user without loading the page anew. */
export function QueryProvider({ children }: { children: ReactNode }) {
  const { user } = useAuth()
  const [changes, countChange] = useReducer((count: number) => count + 1, 0)
  const owner = `${user?.collection} ${user?.id}`
  const [cache, setCache] = useState(() => ({ owner, client: createClient(countChange) }))
  if (cache.owner !== owner) setCache({ owner, client: createClient(countChange) })
  const { client } = cache

  // In an effect, so that what the change has taken off the screen is not asked for.
  const refreshAll = useEffectEvent(() =>
    refresh(client).catch((error) => {
      if (error instanceof ApiError && !isRefusal(error)) showFailure(error)
    }),
  )
  useEffect(() => void (changes > 0 && refreshAll()), [changes])

  return <QueryClientProvider client={client}>{children}</QueryClientProvider>
}
