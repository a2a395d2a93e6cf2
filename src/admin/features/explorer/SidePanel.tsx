import type { NodeDoc } from '../../../core/types.ts'
import { useText } from '../../ui/index.ts'
import { DetailsPanel } from '../details/index.ts'
import { KindIcon, type ListedNode } from '../nodes/index.ts'

type Props = { selected: ListedNode[]; folder: NodeDoc | undefined }

/** The details of the one selected node, or else of the folder itself. */
export function SidePanel({ selected, folder }: Props) {
  const text = useText()
  const node = selected.length > 1 ? undefined : (selected[0] ?? folder)
  return (
    <aside className="chancery-explorer__panel" aria-label={text('details')}>
      {node && (
        <h2>
          <KindIcon node={node} />
          {node.name}
        </h2>
      )}
      {node && !node.locked ? (
        <DetailsPanel node={node} />
      ) : (
        <p>{text(node ? 'lockedIntro' : 'explorerNothingSelected')}</p>
      )}
    </aside>
  )
}
