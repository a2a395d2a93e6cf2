import { Button } from '@payloadcms/ui'

import type { TextKey } from '../../../core/translations.ts'
import { ActionMenu, type MenuAction } from '../../ui/Menu.tsx'
import { useCopyLink } from '../nodes/useCopyLink.ts'
import { DownloadLink } from '../nodes/DownloadLink.tsx'
import { ShareButton } from '../sharing/ShareButton.tsx'
import { IN_ROW } from '../../ui/buttonLook.ts'
import { useText } from '../../ui/useText.ts'
import { IconButton } from '../../ui/IconButton.tsx'
import { canCopy, canMove, canTrash, isViewable } from './allowed.ts'
import type { Task } from './Tasks.tsx'
import { useExplorerApi } from './queries.ts'
import type { Favourites } from './useFavourites.ts'
import { useNavigation } from './useNavigation.ts'
import type { Selection } from './useSelection.ts'

type Props = {
  total: number
  selection: Selection
  favourites: Favourites
  start: (task: Task) => void
  trash: () => void
  refresh: () => void
}

/** It offers only what is allowed on every selected item. */
export function SelectionBar({ total, selection, favourites, start, trash, refresh }: Props) {
  const api = useExplorerApi()
  const text = useText()
  const copyLink = useCopyLink()
  const { open } = useNavigation()
  const { items } = selection
  const nodes = items.every(isViewable) ? items : []
  const only = nodes.length === 1 ? nodes[0] : undefined
  const areFavourites = nodes.every(favourites.has)

  const offer = (label: TextKey, run: (() => void) | false | undefined): MenuAction[] =>
    run && nodes.length > 0 ? [{ label: text(label), run }] : []
  const actions = [
    ...offer(
      'explorerRename',
      only?.abilities.edit && (() => start({ type: 'rename', node: only })),
    ),
    ...offer('explorerMoveTo', nodes.every(canMove) && (() => start({ type: 'move', nodes }))),
    ...offer('explorerCopyTo', nodes.every(canCopy) && (() => start({ type: 'copy', nodes }))),
    ...offer('copyLink', only && (() => copyLink(only.id))),
    ...offer(areFavourites ? 'explorerRemoveFavourite' : 'explorerAddFavourite', () =>
      favourites.set(nodes, !areFavourites),
    ),
    ...offer('explorerTrash', nodes.every(canTrash) && trash),
  ]

  return (
    <div
      className="chancery-explorer__selection"
      role="group"
      aria-label={text('explorerSelectionActions')}
    >
      {items.length > 0 && (
        <IconButton
          label={text('explorerClearSelection')}
          glyph="close"
          onClick={selection.clear}
        />
      )}
      <span role="status">
        {items.length > 0
          ? text('explorerSelected', { count: items.length })
          : text('itemCount', { count: total })}
      </span>
      {only && (
        <Button {...IN_ROW} margin={false} onClick={() => open(only)}>
          {text('explorerOpen')}
        </Button>
      )}
      {only?.abilities.download && (
        <DownloadLink
          url={api.downloadUrl(only)}
          label={text(only.kind === 'document' ? 'download' : 'explorerZip')}
          look={IN_ROW}
        />
      )}
      {only && <ShareButton key={only.id} node={only} look={IN_ROW} onChanged={refresh} />}
      <ActionMenu label={text('actions')} look={IN_ROW} actions={actions} />
    </div>
  )
}
