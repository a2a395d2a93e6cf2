import type { NodeDoc } from '../../../core/types.ts'
import type { Commands } from './contents/keys.ts'
import { canTrash, isViewable, MOST_SELECTED } from './allowed.ts'
import type { Task } from './Tasks.tsx'
import type { Changes } from './useChanges.ts'
import type { FolderListing } from './useListing.ts'
import { useNavigation } from './useNavigation.ts'
import type { Selection } from './useSelection.ts'

type Parts = {
  listing: FolderListing
  selection: Selection
  changes: Changes
  isInCustomOrder: boolean
  start: (task: Task) => void
  onLeaving: (index: number) => void
}

/** What the keys and the mouse do to a folder's items. */
export function useCommands({
  listing,
  selection,
  changes,
  isInCustomOrder,
  start,
  onLeaving,
}: Parts) {
  const { open, browse } = useNavigation()
  const { totalDocs = 0, breadcrumbs = [], canCreate } = listing.head ?? {}
  const nodes = selection.items.every(isViewable) ? selection.items : []
  const only = nodes.length === 1 ? nodes[0] : undefined

  // A first reordering numbers the siblings too, which a huge folder could not afford.
  const reorder =
    isInCustomOrder && canCreate && totalDocs <= MOST_SELECTED
      ? (moved: NodeDoc[], index: number) =>
          changes.reorder(moved, index, listing.between(0, totalDocs - 1))
      : undefined

  const commands: Commands = {
    open(index) {
      const item = listing.itemAt(index)
      if (!item || item.locked) return
      onLeaving(index)
      open(item)
    },
    up: () => breadcrumbs.length > 0 && browse(breadcrumbs.at(-2)?.id),
    rename: () => only?.abilities.edit && start({ type: 'rename', node: only }),
    trash: () => nodes.length > 0 && nodes.every(canTrash) && changes.trash(nodes, selection.clear),
    nudge(by) {
      const { cursor } = selection
      if (!reorder || !only?.abilities.edit || cursor === undefined) return
      if (listing.itemAt(cursor)?.id !== only.id || !listing.itemAt(cursor + by)) return
      reorder([only], by < 0 ? cursor - 1 : cursor + 2)
      selection.point(cursor + by)
    },
  }
  return { commands, reorder }
}
