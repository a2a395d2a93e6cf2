// The server's actions by name, with the types of their input and answer.
import { useQuery } from '@tanstack/react-query'

import { mapValues, omit } from '../../core/objects.ts'
import type { PanelProps } from '../../core/panel.ts'
import type { Query } from '../../core/withQuery.ts'
import type {
  DmsActions,
  InputOf,
  NotificationActions,
  ResultOf,
} from '../../endpoints/actions/types.ts'
import type { QueryOptions } from './queries.ts'
import { usePanel } from './usePanel.tsx'
import { useRest } from './useRest.ts'

type Half = keyof PanelProps['actions']
type Declared = DmsActions[keyof DmsActions] | NotificationActions[keyof NotificationActions]

type Calls<Actions extends Record<string, Declared>> = {
  [Name in keyof Actions]: (input: InputOf<Actions[Name]>) => Promise<ResultOf<Actions[Name]>>
}

export type Dms = Calls<DmsActions>
export type Notifications = Calls<NotificationActions>

function useCalls<Actions extends Record<string, Declared>>(half: Half) {
  const rest = useRest()
  const calls = mapValues(usePanel().actions[half], ({ method, path }) => async (input: Query) => {
    const parts = path.split('/').filter(Boolean)
    const inPath = parts.flatMap((part) => (part.startsWith(':') ? part.slice(1) : []))
    const segments = parts.map((part) =>
      part.replace(/^:(.+)/, (_, name: string) => String(input[name])),
    )
    const others = omit(input, inPath)
    const answer = await (method === 'get'
      ? rest.get<{ data: unknown }>(rest[half](segments, others))
      : rest.send<{ data: unknown }>(method.toUpperCase(), rest[half](segments), others))
    // The notification routes put their result in an envelope.
    return half === 'dms' ? answer : answer.data
  })
  return calls as Calls<Actions>
}

export const useDms = () => useCalls<DmsActions>('dms')
export const useNotifications = () => useCalls<NotificationActions>('notifications')

/** Makes the hook that gives an action's answer as a query. The name and the input are its key. */
const queryHookOf = <Actions extends Record<string, Declared>>(half: Half) =>
  function useAnswer<Name extends keyof Actions & string>(
    name: Name,
    input: InputOf<Actions[Name]>,
    { dependsOn, ...options }: QueryOptions<ResultOf<Actions[Name]>> = {},
  ) {
    const call = useCalls<Actions>(half)[name]
    return useQuery({
      ...options,
      queryKey: [half, name, input, dependsOn],
      queryFn: () => call(input),
    })
  }

export const useDmsQuery = queryHookOf<DmsActions>('dms')
export const useNotificationsQuery = queryHookOf<NotificationActions>('notifications')
