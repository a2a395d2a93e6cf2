import { toast } from '@payloadcms/ui'
import { useRef, useState } from 'react'

import { showFailure, useText } from '../../ui/index.ts'
import type { ListedNode } from '../nodes/index.ts'
import { MOST_SELECTED } from './allowed.ts'
import type { FolderListing } from './useListing.ts'

export function useSelection(
  { first: { data: head }, loaded, nodeAt, between }: FolderListing,
  firstCursor: number | undefined,
) {
  const text = useText()
  const [chosen, setChosen] = useState<ListedNode[]>([])
  const [cursor, setCursor] = useState(firstCursor)
  const anchor = useRef(firstCursor ?? 0)
  const latestChoice = useRef(0)

  // A node that is off the screen stays as it was chosen, unless the whole folder is known to lack it.
  const fresh = new Map(loaded.map((node) => [node.id, node]))
  const isWhole = loaded.length === head?.totalDocs
  const nodes = chosen.flatMap((node) => fresh.get(node.id) ?? (isWhole ? [] : node))
  const ids = new Set(nodes.map(({ id }) => id))
  const warnOfLimit = () => toast.info(text('explorerSelectionLimit', { count: MOST_SELECTED }))

  function choose(wanted: ListedNode[]) {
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
    nodes,
    cursor,
    has: ({ id }: ListedNode) => ids.has(id),
    point: setCursor,
    clear: () => choose([]),
    reset() {
      anchor.current = 0
      setCursor(undefined)
      choose([])
    },
    all: () => chooseRange(0, (head?.totalDocs ?? 1) - 1),
    only(index: number) {
      const node = nodeAt(index)
      anchor.current = index
      setCursor(index)
      choose(node ? [node] : [])
      if (!node) chooseRange(index, index)
    },
    toggle(index: number) {
      const node = nodeAt(index)
      anchor.current = index
      setCursor(index)
      if (!node) return
      if (ids.has(node.id)) choose(nodes.filter(({ id }) => id !== node.id))
      else if (nodes.length < MOST_SELECTED) choose([...nodes, node])
      else warnOfLimit()
    },
    extendTo(index: number) {
      setCursor(index)
      chooseRange(Math.min(anchor.current, index), Math.max(anchor.current, index))
    },
  }
}

export type Selection = ReturnType<typeof useSelection>
