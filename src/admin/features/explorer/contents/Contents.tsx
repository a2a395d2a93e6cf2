import './Contents.css'

import { type KeyboardEvent, type MouseEvent, useEffect, useId } from 'react'

import type { NodeDoc } from '../../../../core/types.ts'
import { isViewable } from '../allowed.ts'
import type { Dragging } from '../useDragging.ts'
import type { Favourites } from '../useFavourites.ts'
import type { FolderListing } from '../useListing.ts'
import type { Selection } from '../useSelection.ts'
import type { ChangeSettings, ViewSettings } from '../useViewSettings.ts'
import { useText } from '../../../ui/useText.ts'
import { HeaderRow } from './HeaderRow.tsx'
import { ItemCells } from './ItemCells.tsx'
import { actionOfKey, type Commands } from './keys.ts'
import { useLines } from './useLines.ts'

type Props = {
  listing: FolderListing
  total: number
  whenEmpty: string
  selection: Selection
  commands: Commands
  reorder: ((nodes: NodeDoc[], index: number) => void) | undefined
  dragging: Dragging
  favourites: Favourites
  settings: ViewSettings
  changeSettings: ChangeSettings
  refresh: () => void
}

/** Not on the row's own controls, nor in a dialog of theirs, whose events React also brings here. */
const isOnRow = ({ target, currentTarget }: MouseEvent) =>
  target instanceof Element && currentTarget.contains(target) && !target.closest('a, button, label')

const isTap = ({ nativeEvent }: MouseEvent) =>
  nativeEvent instanceof PointerEvent && nativeEvent.pointerType === 'touch'

export function Contents(props: Props) {
  const { listing, total, selection, commands, reorder, dragging, favourites, settings } = props
  const text = useText()
  const id = useId()
  const { scroller, layout, height, perScreen, indexes, placeOf, reveal } = useLines(
    settings.view,
    total,
  )
  const { cursor } = selection
  const { show } = listing
  const [first = 0, last = 0] = [indexes.at(0), indexes.at(-1)]
  const headerRows = layout.headerHeight > 0 && total > 0 ? 1 : 0

  useEffect(() => show(first, last), [first, last, show])

  // Only a new shape calls for this: scrolling away from the cursor must stay possible.
  useEffect(() => {
    if (cursor !== undefined) reveal(cursor)
  }, [layout.across, layout.lineHeight])

  // Opening a folder, or acting on the selection, removes the element that had the focus.
  const hasSelection = selection.items.length > 0
  useEffect(() => {
    if (document.activeElement === document.body) scroller.current?.focus({ preventScroll: true })
  }, [hasSelection, scroller])

  function onKeyDown(event: KeyboardEvent) {
    if (event.target !== event.currentTarget) return
    const action = actionOfKey(
      event,
      { total, across: layout.across, perScreen, reveal },
      selection,
      commands,
    )
    if (!action) return
    event.preventDefault()
    action()
  }

  function onClick(event: MouseEvent, index: number) {
    if (!isOnRow(event)) return
    if (event.shiftKey) selection.extendTo(index)
    else if (event.ctrlKey || event.metaKey) selection.toggle(index)
    else if (!isTap(event)) selection.only(index)
    else if (selection.items.length > 0) selection.toggle(index)
    else commands.open(index)
  }

  function rowAt(index: number) {
    const item = listing.itemAt(index)
    const common = {
      id: `${id}-${index}`,
      role: 'row',
      className: 'chancery-child',
      style: placeOf(index),
      'aria-rowindex': index + 1 + headerRows,
      'data-cursor': index === cursor || undefined,
    }
    if (!item) {
      return (
        <div key={`gap-${index}`} {...common}>
          <div role="gridcell" className="chancery-child__gap" aria-label={text('loading')} />
        </div>
      )
    }
    const isSelected = selection.has(item)
    return (
      <div
        key={item.id}
        {...common}
        aria-selected={isSelected}
        draggable={!item.locked && item.abilities.edit}
        onClick={(event) => onClick(event, index)}
        onDoubleClick={(event) => isOnRow(event) && commands.open(index)}
        onDragStart={(event) => {
          const nodes = (isSelected ? selection.items : [item]).filter(isViewable)
          dragging.start(event, { nodes, onMoved: selection.clear })
        }}
        {...dragging.targetProps({
          area: 'contents',
          item,
          isAcross: layout.across > 1,
          reorder: reorder && ((nodes, isAfter) => reorder(nodes, index + Number(isAfter))),
        })}
      >
        <ItemCells
          {...{ item, layout, isSelected }}
          isFavourite={favourites.has(item)}
          pending={listing.pending.find(({ node }) => node === item.id)}
          onToggle={() => {
            selection.toggle(index)
            scroller.current?.focus({ preventScroll: true })
          }}
          onAsked={props.refresh}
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
      onDragEnd={dragging.end}
      onClick={({ target, currentTarget }) => target === currentTarget && selection.clear()}
    >
      {headerRows > 0 && (
        <HeaderRow layout={layout} settings={settings} onChange={props.changeSettings} />
      )}
      {total > 0 ? (
        <div role="rowgroup" style={{ height }}>
          {indexes.map(rowAt)}
        </div>
      ) : (
        <div role="row" className="chancery-contents__empty">
          <p role="gridcell">{props.whenEmpty}</p>
        </div>
      )}
    </div>
  )
}
