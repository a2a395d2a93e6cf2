import { useVirtualizer } from '@tanstack/react-virtual'
import { useEffect, useRef } from 'react'

import type { View } from '../useViewSettings.ts'
import { layoutOf } from './columns.ts'
import { useWidth } from './useWidth.ts'

/** Which of `total` items are near the screen, and where each goes. */
export function useLines(view: View, total: number) {
  const scroller = useRef<HTMLDivElement>(null)
  const layout = layoutOf(view, useWidth(scroller))
  const { across, lineHeight, headerHeight } = layout
  const virtualizer = useVirtualizer({
    count: Math.ceil(total / across),
    getScrollElement: () => scroller.current,
    estimateSize: () => lineHeight,
    overscan: across > 1 ? 2 : 8,
    scrollMargin: headerHeight,
    useFlushSync: false,
  })
  useEffect(() => virtualizer.measure(), [lineHeight, virtualizer])

  const lineOf = (index: number) => Math.floor(index / across)
  return {
    scroller,
    layout,
    height: Math.ceil(total / across) * lineHeight,
    perScreen:
      across * Math.max(1, Math.floor((virtualizer.scrollRect?.height ?? 0) / lineHeight) - 1),
    indexes: virtualizer
      .getVirtualItems()
      .flatMap((line) => Array.from({ length: across }, (_, lane) => line.index * across + lane))
      .filter((index) => index < total),
    placeOf: (index: number) => ({
      top: lineOf(index) * lineHeight,
      insetInlineStart: `${((index % across) * 100) / across}%`,
      width: `${100 / across}%`,
      height: lineHeight,
    }),
    reveal: (index: number) => {
      const element = scroller.current
      if (!element) return
      const top = lineOf(index) * lineHeight
      const least = top + lineHeight + headerHeight - element.clientHeight
      element.scrollTop = Math.min(top, Math.max(least, element.scrollTop))
    },
  }
}
