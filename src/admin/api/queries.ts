// An answer is forgotten as soon as nothing shows it, unless its query takes `KEPT`.
import {
  type Query as CachedQuery,
  onlineManager,
  skipToken,
  useQuery,
  type UseQueryOptions,
} from '@tanstack/react-query'

import { isRefusal } from './http.ts'
import { type Rest, useRest } from './useRest.ts'

/** Shown at once on coming back, while it is fetched again. Never for what a form starts from. */
export const KEPT = { gcTime: 5 * 60_000 }

/** Not fetched again after a change. */
export const ONCE = { staleTime: 'static' } as const

/** It decides what its screen shows, so the others are refreshed after it, if they are still there. */
export const FIRST = { meta: { isFirst: true } }

const BUSY_MS = 1500
const IDLE_MS = 15_000

/** Asking again and again would fill the audit log with denials. Being signed out is none, and may pass. */
export const isWorthAsking = ({ state: { error } }: { state: { error: unknown } }) =>
  !isRefusal(error) || error.status === 401

/** Fetched again and again while the page is in sight and online. */
export const polled = <Data>(wait: number | ((data: Data) => number)) =>
  ({
    refetchOnReconnect: isWorthAsking,
    refetchOnWindowFocus: isWorthAsking,
    refetchInterval: ({ state }: Pick<CachedQuery<Data>, 'state'>) =>
      isWorthAsking({ state }) &&
      onlineManager.isOnline() &&
      (typeof wait === 'number' ? wait : state.data !== undefined && wait(state.data)),
  }) as const

/** Follows work on the server: closely while it `isBusy`, and otherwise now and then. */
export const whileBusy = <Data>(isBusy: (data: Data) => boolean) =>
  polled((data: Data) => (isBusy(data) ? BUSY_MS : IDLE_MS))

export type QueryOptions<Data> = Omit<UseQueryOptions<Data>, 'queryKey' | 'queryFn'> & {
  /** Something that the answer follows and the request does not name, such as a version. */
  dependsOn?: unknown
}

/** The answer of one address, which is also its key. Without an address, nothing is asked. */
export function useGet<Data>(
  addressOf: (rest: Rest) => string | false | undefined,
  { dependsOn, ...options }: QueryOptions<NoInfer<Data>> = {},
) {
  const rest = useRest()
  const address = addressOf(rest)
  const queryFn = address ? () => rest.get<Data>(address) : skipToken
  return useQuery<Data>({ ...options, queryKey: [address, dependsOn], queryFn })
}
