import { type DragEvent, useState } from 'react'

import type { Id, NodeDoc } from '../../../core/types.ts'
import { useStartChange } from '../../ui/index.ts'
import type { ListedNode } from '../nodes/index.ts'
import { canMoveInto } from './allowed.ts'
import type { TreeChanges } from './useTreeChanges.ts'

type Place = 'into' | 'before' | 'after'
type Drag = { nodes: NodeDoc[]; onMoved: () => void }
type Target = {
  /** Tells apart the rows of the tree and of the contents that show one node. */
  area: 'tree' | 'contents'
  node: ListedNode
  /** Given where a drop on the node's edge changes the order. */
  reorder?: (nodes: NodeDoc[], isAfter: boolean) => void
  isAcross?: boolean
}

const EDGE = 0.25

function placeOf(
  event: DragEvent,
  { node, reorder, isAcross }: Target,
  nodes: NodeDoc[],
): Place | undefined {
  const { left, top, width, height } = event.currentTarget.getBoundingClientRect()
  const share = isAcross ? (event.clientX - left) / width : (event.clientY - top) / height
  const fits = canMoveInto(node, nodes)
  if (fits && (!reorder || (share > EDGE && share < 1 - EDGE))) return 'into'
  if (!reorder || nodes.some(({ id, abilities }) => id === node.id || !abilities.edit)) return
  return share < 0.5 ? 'before' : 'after'
}

/** Dragging items within the explorer. Files from the desktop are left to the upload zone. */
export function useDragging(changes: TreeChanges) {
  const startChange = useStartChange()
  const [drag, setDrag] = useState<Drag>()
  const [over, setOver] = useState<{ area: string; id: Id; place: Place }>()

  function end() {
    setDrag(undefined)
    setOver(undefined)
  }

  return {
    end,
    start(event: DragEvent, started: Drag) {
      event.dataTransfer.setData('application/x-chancery-items', String(started.nodes.length))
      event.dataTransfer.effectAllowed = 'move'
      setDrag(started)
    },
    targetProps(target: Target) {
      const { area, node, reorder } = target
      const current = over?.area === area && over.id === node.id ? over.place : undefined
      const placeFor = (event: DragEvent) =>
        drag && !event.dataTransfer.types.includes('Files') && placeOf(event, target, drag.nodes)
      const hover = (event: DragEvent) => {
        const place = placeFor(event)
        if (!place) return
        event.preventDefault()
        if (place !== current) setOver({ area, id: node.id, place })
      }
      return {
        'data-drop': current,
        onDragEnter: hover,
        onDragOver: hover,
        onDragLeave: () => current && setOver(undefined),
        onDrop(event: DragEvent) {
          const place = placeFor(event)
          if (!drag || !place) return
          event.preventDefault()
          end()
          if (place === 'into') startChange(() => changes.move(drag.nodes, node.id, drag.onMoved))
          else reorder?.(drag.nodes, place === 'after')
        },
      }
    },
  }
}

export type Dragging = ReturnType<typeof useDragging>
