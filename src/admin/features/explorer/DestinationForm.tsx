import { useState } from 'react'

import type { Breadcrumb, Id, NodeDoc } from '../../../core/types.ts'
import { DialogForm } from '../../ui/DialogForm.tsx'
import { FolderTree } from './tree/FolderTree.tsx'
import { useText } from '../../ui/useText.ts'

type Props = {
  submitLabel: string
  trail: Breadcrumb[]
  suggested?: NodeDoc
  accepts: (target: NodeDoc) => boolean
  onChosen: (target: Id) => void
  close: () => void
}

export function DestinationForm({
  submitLabel,
  trail,
  suggested,
  accepts,
  onChosen,
  close,
}: Props) {
  const text = useText()
  const [chosen, choose] = useState<typeof suggested>()
  const target = chosen ?? suggested
  return (
    <DialogForm
      submitLabel={submitLabel}
      missing={!target && text('explorerDestination')}
      send={() =>
        target && !accepts(target)
          ? Promise.reject(new Error(text('explorerBadDestination', { name: target.name })))
          : Promise.resolve()
      }
      onSent={() => target && onChosen(target.id)}
      close={close}
    >
      <FolderTree
        label={text('explorerDestination')}
        current={target?.id}
        revealed={trail.map(({ id }) => id)}
        onChoose={choose}
        takesFocus
      />
    </DialogForm>
  )
}
