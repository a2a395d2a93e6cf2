import type { NodeDoc } from '../../../core/types.ts'
import { DetailsPanel } from '../details/DetailsPanel.tsx'
import { KindIcon } from '../nodes/Marks.tsx'
import { useText } from '../../ui/useText.ts'
import type { Item } from './allowed.ts'

type Props = { selected: Item[]; folder: NodeDoc | undefined; onChanged: () => void }

/** The details of the one selected item, or else of the folder itself. */
export function SidePanel({ selected, folder, onChanged }: Props) {
  const text = useText()
  const item = selected.length > 1 ? undefined : (selected[0] ?? folder)
  return (
    <aside className="chancery-explorer__panel" aria-label={text('details')}>
      {item && (
        <h2>
          <KindIcon item={item} />
          {item.name}
        </h2>
      )}
      {item && !item.locked ? (
        <DetailsPanel node={item} onChanged={onChanged} />
      ) : (
        <p>{text(item ? 'lockedIntro' : 'explorerNothingSelected')}</p>
      )}
    </aside>
  )
}
