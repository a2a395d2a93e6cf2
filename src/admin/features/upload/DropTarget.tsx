import './UploadZone.css'

import { toast } from '@payloadcms/ui'
import { type DragEvent, type ReactNode, useState } from 'react'

import { messageOf } from '../../../core/messageOf.ts'
import { useText } from '../../ui/index.ts'
import { type ChosenFile, fromDrop } from './chosenFiles.ts'

type Props = {
  hint: string
  /** Without it, a drop is refused. */
  onDropped: ((files: ChosenFile[]) => void) | undefined
  children: ReactNode
}

export function DropTarget({ hint, onDropped, children }: Props) {
  const text = useText()
  const [isOver, setIsOver] = useState(false)

  /** Leaves other drags, such as the explorer's own, alone. */
  const forFiles = (handle: (event: DragEvent) => void) => (event: DragEvent) => {
    if (!event.dataTransfer.types.includes('Files')) return
    // Otherwise the browser would leave the panel to show the file.
    event.preventDefault()
    event.stopPropagation()
    handle(event)
  }

  function hover({ dataTransfer }: DragEvent) {
    dataTransfer.dropEffect = onDropped ? 'copy' : 'none'
    setIsOver(onDropped !== undefined)
  }

  function leave({ currentTarget, relatedTarget }: DragEvent) {
    if (!(relatedTarget instanceof Node && currentTarget.contains(relatedTarget))) setIsOver(false)
  }

  function drop({ dataTransfer }: DragEvent) {
    setIsOver(false)
    if (!onDropped) return
    fromDrop(dataTransfer).then(
      (files) => (files.length > 0 ? onDropped(files) : toast.info(text('uploadNothingDropped'))),
      (error) => toast.error(text('uploadUnreadable', { reason: messageOf(error) })),
    )
  }

  return (
    <div
      className="chancery-drop"
      onDragOver={forFiles(hover)}
      onDragLeave={forFiles(leave)}
      onDrop={forFiles(drop)}
    >
      {children}
      {isOver && (
        <div className="chancery-drop__veil">
          <span>{hint}</span>
        </div>
      )}
    </div>
  )
}
