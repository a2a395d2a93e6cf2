import './Contents.css'

import {
  type KeyboardEvent,
  type MouseEvent,
  useCallback,
  useEffect,
  useEffectEvent,
  useId,
  useState,
} from 'react'

import type { NodeDoc } from '../../../../core/types.ts'
import { ContextMenu, type Point, useText } from '../../../ui/index.ts'
import type { ListedNode, NodeActions } from '../../nodes/index.ts'
import { isViewable } from '../allowed.ts'
import { useIsFavourite } from '../queries.ts'
import type { Dragging } from '../useDragging.ts'
import type { FolderListing } from '../useListing.ts'
import type { Selection } from '../useSelection.ts'
import { useViewSettings } from '../useViewSettings.ts'
import { HeaderRow } from './HeaderRow.tsx'
import { actionOfKey } from './keys.ts'
import { NodeCells } from './NodeCells.tsx'
import { useLines } from './useLines.ts'

type Props = {
  listing: FolderListing
  total: number
  whenEmpty: string
  selection: Selection
  actions: NodeActions
  reorder: ((nodes: NodeDoc[], index: number) => void) | undefined
  dragging: Dragging
  goUp: () => void
}

const RIGHT_BUTTON = 2

/** Not on the row's own controls, nor in a dialog of theirs, whose events React also brings here. */
const isOnRow = ({ target, currentTarget }: MouseEvent) =>
  target instanceof Element && currentTarget.contains(target) && !target.closest('a, button, label')

const isTap = ({ nativeEvent }: MouseEvent) =>
  nativeEvent instanceof PointerEvent && nativeEvent.pointerType === 'touch'

export function Contents(props: Props) {
  const { listing, total, selection, actions, reorder, dragging, goUp } = props
  const isFavourite = useIsFavourite()
  const [menuAt, setMenuAt] = useState<Point>()
  const closeMenu = useCallback(() => setMenuAt(undefined), [])
  const text = useText()
  const id = useId()
  const { scroller, layout, height, perScreen, indexes, placeOf, reveal } = useLines(
    useViewSettings().view,
    total,
  )
  const { cursor } = selection
  const { show } = listing
  const [first = 0, last = 0] = [indexes.at(0), indexes.at(-1)]
  const headerRows = layout.headerHeight > 0 && total > 0 ? 1 : 0

  useEffect(() => show(first, last), [first, last, show])

  // Only a new shape calls for this: scrolling away from the cursor must stay possible.
  const revealCursor = useEffectEvent(() => cursor !== undefined && reveal(cursor))
  useEffect(() => void revealCursor(), [layout.across, layout.lineHeight])

  // Opening a folder, or acting on the selection, removes the element that had the focus.
  const offered = actions.offeredFor(selection.nodes)
  const hasSelection = selection.nodes.length > 0
  useEffect(() => {
    if (document.activeElement === document.body) scroller.current?.focus({ preventScroll: true })
  }, [hasSelection, offered.length, scroller])

  /** Enter goes by one row, which need not be selected. */
  function actionOn(key: string, index = cursor) {
    const node = index === undefined ? undefined : listing.nodeAt(index)
    const fitting = key === 'Enter' ? actions.offeredFor(node ? [node] : []) : offered
    return fitting.find(({ shortcut }) => shortcut === key)?.run
  }

  function nudge(by: 1 | -1) {
    const [only, ...others] = selection.nodes
    if (!reorder || !only || only.locked || !only.abilities.edit || others.length > 0) return
    if (cursor === undefined || listing.indexOf(only) !== cursor || !listing.nodeAt(cursor + by))
      return
    reorder([only], by < 0 ? cursor - 1 : cursor + 2)
    selection.point(cursor + by)
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.target !== event.currentTarget) return
    const grid = { total, across: layout.across, perScreen, reveal }
    const action = actionOfKey(event, grid, selection, { act: actionOn, goUp, nudge })
    if (!action) return
    event.preventDefault()
    action()
  }

  function openMenu(event: MouseEvent, nodes: ListedNode[], at: Point) {
    if (actions.offeredFor(nodes).length === 0) return
    event.preventDefault()
    setMenuAt(at)
  }

  function onRightClick(event: MouseEvent, node: ListedNode, index: number) {
    if (!isOnRow(event)) return
    const isSelected = selection.has(node)
    if (!isSelected) selection.only(index)
    openMenu(event, isSelected ? selection.nodes : [node], { x: event.clientX, y: event.clientY })
  }

  /** The keyboard's menu key aims at the grid, and its menu belongs under the cursor. */
  function onMenuKey(event: MouseEvent) {
    const row = event.currentTarget.querySelector('[data-cursor]')?.getBoundingClientRect()
    if (row && event.target === event.currentTarget && event.button !== RIGHT_BUTTON)
      openMenu(event, selection.nodes, { x: row.left, y: row.bottom })
  }

  function onClick(event: MouseEvent, index: number) {
    if (!isOnRow(event)) return
    if (event.shiftKey) selection.extendTo(index)
    else if (event.ctrlKey || event.metaKey) selection.toggle(index)
    else if (!isTap(event)) selection.only(index)
    else if (selection.nodes.length > 0) selection.toggle(index)
    else actionOn('Enter', index)?.()
  }

  function rowAt(index: number) {
    const node = listing.nodeAt(index)
    const common = {
      id: `${id}-${index}`,
      role: 'row',
      className: 'chancery-child',
      style: placeOf(index),
      'aria-rowindex': index + 1 + headerRows,
      'data-cursor': index === cursor || undefined,
    }
    if (!node) {
      return (
        <div key={`gap-${index}`} {...common}>
          <div role="gridcell" className="chancery-child__gap" aria-label={text('loading')} />
        </div>
      )
    }
    const isSelected = selection.has(node)
    return (
      <div
        key={node.id}
        {...common}
        aria-selected={isSelected}
        draggable={!node.locked && node.abilities.edit}
        onClick={(event) => onClick(event, index)}
        onDoubleClick={(event) => isOnRow(event) && actionOn('Enter', index)?.()}
        onContextMenu={(event) => onRightClick(event, node, index)}
        onDragStart={(event) => {
          const nodes = (isSelected ? selection.nodes : [node]).filter(isViewable)
          dragging.start(event, { nodes, onMoved: selection.clear })
        }}
        {...dragging.targetProps({
          area: 'contents',
          node,
          isAcross: layout.across > 1,
          reorder: reorder && ((nodes, isAfter) => reorder(nodes, index + Number(isAfter))),
        })}
      >
        <NodeCells
          {...{ node, layout, isSelected }}
          isFavourite={isFavourite(node)}
          isRequested={listing.isRequested(node)}
          onToggle={() => {
            selection.toggle(index)
            scroller.current?.focus({ preventScroll: true })
          }}
        />
      </div>
    )
  }

  return (
    <div
      ref={scroller}
      className={`chancery-contents chancery-contents--${layout.shape}`}
      role="grid"
      tabIndex={0}
      aria-label={text('explorerContents')}
      aria-description={text('explorerKeys')}
      aria-multiselectable
      aria-rowcount={Math.max(1, total + headerRows)}
      aria-activedescendant={
        cursor !== undefined && indexes.includes(cursor) ? `${id}-${cursor}` : undefined
      }
      onKeyDown={onKeyDown}
      onContextMenu={onMenuKey}
      onDragEnd={dragging.end}
      onClick={({ target, currentTarget }) => target === currentTarget && selection.clear()}
    >
      {headerRows > 0 && <HeaderRow layout={layout} />}
      {total > 0 ? (
        <div role="rowgroup" style={{ height }}>
          {indexes.map(rowAt)}
        </div>
      ) : (
        <div role="row" className="chancery-contents__empty">
          <p role="gridcell">{props.whenEmpty}</p>
        </div>
      )}
      {menuAt && offered.length > 0 && (
        <ContextMenu
          label={text('actions')}
          entries={offered}
          owner={scroller}
          at={menuAt}
          close={closeMenu}
        />
      )}
    </div>
  )
}
