import type { Id } from '../../core/types.ts'
import type { Query } from '../shared/http.ts'
import { holdsFolders } from '../shared/kinds.ts'
import { useLinks } from '../shared/useLinks.ts'
import type { Item } from './items.ts'

export const TABS = ['all', 'public', 'private', 'personal'] as const
export type Tab = (typeof TABS)[number]

/** Next follows the browser's history, so these need no trip to the server. */
export function useNavigation() {
  const links = useLinks()
  function go(query: Query) {
    const address = links.view('documents', query)
    if (address !== location.pathname + location.search) history.pushState(null, '', address)
  }
  return {
    browse: (parent: Id | undefined, tab: Tab = 'all') =>
      go({ parent, tab: tab === 'all' ? undefined : tab }),
    open: ({ id, kind }: Item) => go(holdsFolders(kind) ? { parent: id } : { item: id }),
  }
}
