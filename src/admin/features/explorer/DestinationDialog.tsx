import { useState } from 'react'

import type { Breadcrumb, Id, NodeDoc } from '../../../core/types.ts'
import { Dialog, DialogForm, useStartChange, useText } from '../../ui/index.ts'
import { FolderTree } from './FolderTree.tsx'

type Props = {
  title: string
  submitLabel: string
  trail: Breadcrumb[]
  /** The end of the trail, if it is to be chosen at first. */
  suggested?: NodeDoc
  accepts: (target: NodeDoc) => boolean
  /** Starts once the dialog has closed, since it may take long or ask a question of its own. */
  send: (target: Id) => Promise<unknown>
  close: () => void
}

export function DestinationDialog(props: Props) {
  const { title, submitLabel, trail, suggested, accepts, send, close } = props
  const text = useText()
  const start = useStartChange()
  const revealed = trail.map(({ id }) => id)
  const [{ target, path }, choose] = useState({
    target: suggested,
    path: suggested ? revealed : [],
  })

  return (
    <Dialog title={title} onClose={close}>
      <DialogForm
        submitLabel={submitLabel}
        missing={!target && text('explorerDestination')}
        fault={target && !accepts(target) && text('explorerBadDestination', { name: target.name })}
        onSent={() => target && start(() => send(target.id))}
        close={close}
      >
        <FolderTree
          label={text('explorerDestination')}
          selected={path}
          revealed={revealed}
          onChoose={(node, itsPath) => choose({ target: node, path: itsPath })}
          takesFocus
        />
      </DialogForm>
    </Dialog>
  )
}
