import { toast } from '@payloadcms/ui'
import { useRef, useState } from 'react'

import { showFailure } from '../../ui/showFailure.ts'
import { useText } from '../../ui/useText.ts'
import { type Item, MOST_SELECTED } from './allowed.ts'
import type { FolderListing } from './useListing.ts'

export function useSelection(
  { head, loaded, itemAt, between }: FolderListing,
  firstCursor: number | undefined,
) {
  const text = useText()
  const [chosen, setChosen] = useState<Item[]>([])
  const [cursor, setCursor] = useState(firstCursor)
  const anchor = useRef(firstCursor ?? 0)
  const latestChoice = useRef(0)

  // An item that is off the screen stays as it was chosen, unless the whole folder is known to lack it.
  const fresh = new Map(loaded.map((item) => [item.id, item]))
  const isWhole = loaded.length === head?.totalDocs
  const items = chosen.flatMap((item) => fresh.get(item.id) ?? (isWhole ? [] : item))
  const ids = new Set(items.map(({ id }) => id))
  const warnOfLimit = () => toast.info(text('explorerSelectionLimit', { count: MOST_SELECTED }))

  function choose(wanted: Item[]) {
    latestChoice.current += 1
    setChosen(wanted)
  }

  function chooseRange(first: number, last: number) {
    if (last - first >= MOST_SELECTED) warnOfLimit()
    const choice = ++latestChoice.current
    between(first, Math.min(last, first + MOST_SELECTED - 1)).then(
      (range) => choice === latestChoice.current && setChosen(range),
      showFailure,
    )
  }

  return {
    items,
    cursor,
    has: ({ id }: Item) => ids.has(id),
    point: setCursor,
    clear: () => choose([]),
    reset() {
      anchor.current = 0
      setCursor(undefined)
      choose([])
    },
    all: () => chooseRange(0, (head?.totalDocs ?? 1) - 1),
    only(index: number) {
      const item = itemAt(index)
      anchor.current = index
      setCursor(index)
      choose(item ? [item] : [])
      if (!item) chooseRange(index, index)
    },
    toggle(index: number) {
      const item = itemAt(index)
      anchor.current = index
      setCursor(index)
      if (!item) return
      if (ids.has(item.id)) choose(items.filter(({ id }) => id !== item.id))
      else if (items.length < MOST_SELECTED) choose([...items, item])
      else warnOfLimit()
    },
    extendTo(index: number) {
      setCursor(index)
      chooseRange(Math.min(anchor.current, index), Math.max(anchor.current, index))
    },
  }
}

export type Selection = ReturnType<typeof useSelection>
