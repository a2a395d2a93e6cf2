import type { ReactNode } from 'react'

import type { NodeDoc } from '../../../../core/types.ts'
import type { Item } from '../allowed.ts'
import { Glyph } from '../../../ui/Glyph.tsx'
import { KindIcon, LockMark, TemplateMark, VisibilityMark, visibilityOf } from '../../nodes/Marks.tsx'
import { RequestAccess } from '../../requests/RequestAccess.tsx'
import { IN_ROW } from '../../../ui/buttonLook.ts'
import type { OwnRequest } from '../../nodes/queries.ts'
import { useFormats } from '../../../ui/useFormats.ts'
import { useText } from '../../../ui/useText.ts'
import type { Column, Layout } from './columns.ts'
import { Thumbnail } from './Thumbnail.tsx'

type Props = {
  item: Item
  layout: Layout
  isSelected: boolean
  isFavourite: boolean
  pending: OwnRequest | undefined
  onToggle: () => void
  onAsked: () => void
}

export function ItemCells({
  item,
  layout,
  isSelected,
  isFavourite,
  pending,
  onToggle,
  onAsked,
}: Props) {
  const text = useText()
  const format = useFormats()
  const isTile = layout.shape === 'tiles'
  const values: Record<Column, (node: NodeDoc) => ReactNode> = {
    kind: ({ kind }) => text(`kind_${kind}`),
    visibility: (node) => <VisibilityMark visibility={node.effectiveVisibility} />,
    status: ({ status }) => text(`nodeStatus_${status}`),
    size: ({ fileSize }) => fileSize !== null && format.size(fileSize),
    modified: ({ updatedAt }) => format.time(updatedAt),
  }
  // In a table, empty cells keep the button of a locked item in the last column.
  const isSpacer = (column: Column) => column !== 'visibility' && layout.shape === 'rows'

  return (
    <>
      <div role="gridcell" data-column="name">
        <label className="chancery-child__check">
          <input
            type="checkbox"
            tabIndex={-1}
            aria-label={text('explorerSelect', { name: item.name })}
            checked={isSelected}
            onChange={onToggle}
          />
        </label>
        {isTile ? <Thumbnail item={item} /> : <KindIcon item={item} />}
        <span className="chancery-child__name" title={item.name}>
          {item.name}
        </span>
        {isFavourite && (
          <span className="chancery-child__star" role="img" aria-label={text('explorerFavourite')}>
            <Glyph name="star" />
          </span>
        )}
        {!item.locked && item.isTemplate && <TemplateMark />}
        {item.locked && <LockMark />}
      </div>
      {item.locked ? (
        <>
          <div role="gridcell" data-column="visibility">
            <VisibilityMark visibility={visibilityOf(item)} />
          </div>
          {layout.columns
            .slice(0, -1)
            .filter(isSpacer)
            .map((column) => (
              <div key={column} role="gridcell" data-column={column}>
                {column === 'kind' && text(`kind_${item.kind}`)}
              </div>
            ))}
          <div role="gridcell" data-column="request">
            <RequestAccess item={item} pending={pending} look={IN_ROW} onAsked={onAsked} />
          </div>
        </>
      ) : (
        layout.columns.map((column) => (
          <div key={column} role="gridcell" data-column={column}>
            {values[column](item)}
          </div>
        ))
      )}
    </>
  )
}
