import type { Id } from '../../../core/types.ts'
import { useLinks } from '../../api/index.ts'
import type { ListedNode } from '../nodes/index.ts'

export const TABS = ['all', 'public', 'private', 'personal'] as const
export type Tab = (typeof TABS)[number]

/** Next follows the browser's history, so these need no trip to the server. */
export function useNavigation() {
  const links = useLinks()
  function go(address: string) {
    if (address !== location.pathname + location.search) history.pushState(null, '', address)
  }
  return {
    browse: (parent: Id | undefined, tab: Tab = 'all') =>
      go(links.view('documents', { parent, tab: tab === 'all' ? undefined : tab })),
    open: (node: ListedNode) => go(links.node(node)),
  }
}
