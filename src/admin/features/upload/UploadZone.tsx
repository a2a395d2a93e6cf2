import { createContext, type ReactNode, use, useState } from 'react'

import { Button, useText } from '../../ui/index.ts'
import { DropTarget } from './DropTarget.tsx'
import type { Destination } from './types.ts'
import { type Opening, UploadDialog } from './UploadDialog.tsx'

type Props = { parent: Destination }

/** A button in a zone uses the zone's dialog, which stays even if the button goes meanwhile. */
const ZoneContext = createContext<((opening: Opening) => void) | undefined>(undefined)

function useUploadDialog() {
  const [opening, open] = useState<Opening>()
  return { open, dialog: opening && <UploadDialog {...opening} close={() => open(undefined)} /> }
}

export function UploadButton(props: Props) {
  const text = useText()
  const own = useUploadDialog()
  const open = use(ZoneContext) ?? own.open
  return (
    <>
      <Button onClick={() => open({ ...props, files: [] })}>{text('uploadButton')}</Button>
      {own.dialog}
    </>
  )
}

/** Takes files and folders that are dropped on its children. Without `parent` it takes none. */
export function UploadZone({ parent, children }: Partial<Props> & { children: ReactNode }) {
  const text = useText()
  const { open, dialog } = useUploadDialog()
  return (
    <ZoneContext value={open}>
      <DropTarget
        hint={text('uploadDropHere', { name: parent?.name ?? '' })}
        onDropped={parent && ((files) => open({ parent, files }))}
      >
        {children}
      </DropTarget>
      {dialog}
    </ZoneContext>
  )
}
