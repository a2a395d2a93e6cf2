import type { Breadcrumb, NodeDoc } from '../../../core/types.ts'
import { useDms, useRest } from '../../api/index.ts'
import { useText } from '../../ui/index.ts'
import { useCopyLink, useNodeActions } from '../nodes/index.ts'
import { SHARE_ACTION } from '../sharing/index.ts'
import { canCopy, canHold, canMove, canMoveInto, canTrash } from './allowed.ts'
import { DestinationDialog } from './DestinationDialog.tsx'
import { useIsFavourite } from './queries.ts'
import { RenameDialog } from './RenameDialog.tsx'
import { useNavigation } from './useNavigation.ts'
import { namesOf, type TreeChanges } from './useTreeChanges.ts'

type Place = {
  trail: Breadcrumb[]
  folder: NodeDoc | undefined
  changes: TreeChanges
  onOpening: (node: NodeDoc) => void
  /** The selected nodes have left the folder. */
  onRemoved: () => void
}

/** All that can be done to selected nodes, in the order of the menus. Another feature's action is registered here. */
export function useExplorerActions({ trail, folder, changes, onOpening, onRemoved }: Place) {
  const dms = useDms()
  const rest = useRest()
  const text = useText()
  const { open } = useNavigation()
  const copyLink = useCopyLink()
  const isFavourite = useIsFavourite()

  return useNodeActions([
    {
      label: 'explorerOpen',
      hasButton: true,
      shortcut: 'Enter',
      go([node]) {
        onOpening(node)
        open(node)
      },
    },
    {
      label: ([{ kind }]) => (kind === 'document' ? 'download' : 'explorerZip'),
      allows: ({ abilities }) => abilities.download,
      hasButton: true,
      download: ({ id, kind }) =>
        rest.dms(['documents', id, kind === 'document' ? 'download' : 'zip']),
    },
    SHARE_ACTION,
    {
      label: 'explorerRename',
      allows: ({ abilities }) => abilities.edit,
      shortcut: 'F2',
      dialog: ([node], close) => <RenameDialog node={node} close={close} />,
    },
    {
      label: 'explorerMoveTo',
      allows: canMove,
      takesMany: true,
      dialog: (nodes, close) => (
        <DestinationDialog
          {...{ trail, close }}
          title={text('explorerMoveTitle', namesOf(nodes))}
          submitLabel={text('explorerMove')}
          accepts={(target) => canMoveInto(target, nodes)}
          send={(target) => changes.move(nodes, target, onRemoved)}
        />
      ),
    },
    {
      label: 'explorerCopyTo',
      allows: canCopy,
      takesMany: true,
      dialog: (nodes, close) => (
        <DestinationDialog
          {...{ trail, close }}
          title={text('explorerCopyTitle', namesOf(nodes))}
          submitLabel={text('explorerCopy')}
          suggested={folder?.abilities.edit ? folder : undefined}
          accepts={(target) => canHold(target, nodes)}
          send={(target) => changes.copy(nodes, target)}
        />
      ),
    },
    { label: 'copyLink', perform: async ([{ id }]) => copyLink((await dms.document({ id })).link) },
    {
      label: (nodes) =>
        nodes.every(isFavourite) ? 'explorerRemoveFavourite' : 'explorerAddFavourite',
      takesMany: true,
      perform(nodes) {
        const toggle = nodes.every(isFavourite) ? dms.removeFavourite : dms.addFavourite
        return Promise.all(nodes.map(({ id }) => toggle({ id })))
      },
    },
    {
      label: 'explorerTrash',
      allows: canTrash,
      takesMany: true,
      shortcut: 'Delete',
      perform: (nodes) => changes.trash(nodes, onRemoved),
    },
  ])
}
