import { type PointerEvent, type ReactNode, useLayoutEffect, useRef, useState } from 'react'

import { useText } from '../../ui/index.ts'
import { type Arrangement, GAP, type Place } from './arrange.ts'
import type { Size } from './pages/types.ts'

/** How far beyond the screen pages are drawn, in pixels. */
const AHEAD = 300

type Props = {
  arrangement: Arrangement
  /** A new object scrolls to the top of that page. */
  target: { page: number }
  isPanning: boolean
  onResized: (room: Size) => void
  onScrolledTo: (page: number) => void
  children: (place: Place) => ReactNode
}

/** Scrolls over the pages, and holds only those near the screen. */
export function Stage(props: Props) {
  const { arrangement, target, isPanning, onResized, onScrolledTo, children } = props
  const text = useText()
  const stage = useRef<HTMLDivElement>(null)
  const [seen, setSeen] = useState({ top: 0, height: 0 })
  // The spot being read, as fractions, so that it stays put when the pages change size.
  const anchor = useRef({ page: 1, down: 0, across: 0 })
  const placedAt = useRef({ top: 0, left: 0 })
  const { places, width, height } = arrangement

  useLayoutEffect(() => {
    const element = stage.current
    if (!element) return
    const measure = () => onResized({ width: element.clientWidth, height: element.clientHeight })
    // The observer waits for a frame. Until then every page would be tiny, in sight, and fetched.
    measure()
    const observer = new ResizeObserver(measure)
    observer.observe(element)
    return () => observer.disconnect()
  }, [onResized])

  useLayoutEffect(() => {
    anchor.current = { ...anchor.current, page: target.page, down: 0 }
  }, [target])

  useLayoutEffect(() => {
    const element = stage.current
    if (!element) return
    const { page, down, across } = anchor.current
    const place = places.find((each) => each.page === page)
    element.scrollTop = place ? place.top - GAP + down * place.height : 0
    element.scrollLeft = across * width
    placedAt.current = { top: element.scrollTop, left: element.scrollLeft }
    setSeen({ top: element.scrollTop, height: element.clientHeight })
  }, [places, target, width])

  function follow({ scrollTop: top, scrollLeft: left, clientHeight }: HTMLElement) {
    if (top === placedAt.current.top && left === placedAt.current.left) return
    placedAt.current = { top, left }
    setSeen({ top, height: clientHeight })
    const isAtEnd = top > 0 && top + clientHeight >= height - 1
    const line = top === 0 ? 0 : top + clientHeight / 3
    const place = isAtEnd ? places.at(-1) : places.find((each) => each.top + each.height > line)
    if (!place) return
    const down = (top + GAP - place.top) / place.height
    anchor.current = { page: place.page, down, across: left / width }
    onScrolledTo(place.page)
  }

  function pan({ currentTarget, pointerId, movementX, movementY }: PointerEvent) {
    if (currentTarget.hasPointerCapture(pointerId)) stage.current?.scrollBy(-movementX, -movementY)
  }

  const isNear = (place: Place) =>
    place.top < seen.top + seen.height + AHEAD && place.top + place.height > seen.top - AHEAD
  return (
    <div
      ref={stage}
      className="chancery-viewer__stage"
      role="region"
      aria-label={text('viewerPages')}
      tabIndex={0}
      onScroll={({ currentTarget }) => follow(currentTarget)}
    >
      <div style={{ width, height }}>
        {places.filter(isNear).map(children)}
        {isPanning && (
          <div
            className="chancery-viewer__grip"
            onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
            onPointerMove={pan}
          />
        )}
      </div>
    </div>
  )
}
