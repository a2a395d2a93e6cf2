import { IconButton, IN_ROW, MenuButton, useText } from '../../ui/index.ts'
import { ActionButtons, type NodeActions } from '../nodes/index.ts'
import type { Selection } from './useSelection.ts'

type Props = { total: number; selection: Selection; actions: NodeActions }

export function SelectionBar({ total, selection, actions }: Props) {
  const text = useText()
  const count = selection.nodes.length
  const offered = actions.offeredFor(selection.nodes)

  return (
    <div
      className="chancery-explorer__selection"
      role="group"
      aria-label={text('explorerSelectionActions')}
    >
      {count > 0 && (
        <IconButton
          label={text('explorerClearSelection')}
          glyph="close"
          onClick={selection.clear}
        />
      )}
      <span role="status">
        {count > 0 ? text('explorerSelected', { count }) : text('itemCount', { count: total })}
      </span>
      <ActionButtons offered={offered.filter(({ hasButton }) => hasButton)} look={IN_ROW} />
      <MenuButton
        label={text('actions')}
        look={IN_ROW}
        entries={offered.filter(({ hasButton }) => !hasButton)}
      />
    </div>
  )
}
