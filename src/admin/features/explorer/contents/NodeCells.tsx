import type { ReactNode } from 'react'

import type { NodeDoc } from '../../../../core/types.ts'
import { Glyph, IN_ROW, useFormats, useText } from '../../../ui/index.ts'
import {
  KindIcon,
  type ListedNode,
  LockMark,
  TemplateMark,
  VisibilityMark,
  visibilityOf,
} from '../../nodes/index.ts'
import { RequestAccess } from '../../requests/index.ts'
import type { Column, Layout } from './columns.ts'
import { Thumbnail } from './Thumbnail.tsx'

type Props = {
  node: ListedNode
  layout: Layout
  isSelected: boolean
  isFavourite: boolean
  isRequested: boolean
  onToggle: () => void
}

export function NodeCells({ node, layout, isSelected, isFavourite, isRequested, onToggle }: Props) {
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
  // In a table, empty cells keep the button of a locked node in the last column.
  const isSpacer = (column: Column) => column !== 'visibility' && layout.shape === 'rows'

  return (
    <>
      <div role="gridcell" data-column="name">
        <label className="chancery-child__check">
          <input
            type="checkbox"
            tabIndex={-1}
            aria-label={text('explorerSelect', { name: node.name })}
            checked={isSelected}
            onChange={onToggle}
          />
        </label>
        {isTile ? <Thumbnail node={node} /> : <KindIcon node={node} />}
        <span className="chancery-child__name" title={node.name}>
          {node.name}
        </span>
        {isFavourite && (
          <span className="chancery-child__star" role="img" aria-label={text('explorerFavourite')}>
            <Glyph name="star" />
          </span>
        )}
        {!node.locked && node.isTemplate && <TemplateMark />}
        {node.locked && <LockMark />}
      </div>
      {node.locked ? (
        <>
          <div role="gridcell" data-column="visibility">
            <VisibilityMark visibility={visibilityOf(node)} />
          </div>
          {layout.columns
            .slice(0, -1)
            .filter(isSpacer)
            .map((column) => (
              <div key={column} role="gridcell" data-column={column}>
                {column === 'kind' && text(`kind_${node.kind}`)}
              </div>
            ))}
          <div role="gridcell" data-column="request">
            <RequestAccess node={node} isPending={isRequested} look={IN_ROW} />
          </div>
        </>
      ) : (
        layout.columns.map((column) => (
          <div key={column} role="gridcell" data-column={column}>
            {values[column](node)}
          </div>
        ))
      )}
    </>
  )
}
