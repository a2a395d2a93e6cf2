import { useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { DialogForm } from '../../ui/DialogForm.tsx'
import { useText } from '../../ui/useText.ts'
import { NameField } from './NameField.tsx'
import { useExplorerApi } from './queries.ts'

type Props = { node: NodeDoc; onSent: () => void; close: () => void }

export function RenameForm({ node, ...dialog }: Props) {
  const api = useExplorerApi()
  const text = useText()
  const [name, setName] = useState(node.name)
  return (
    <DialogForm
      {...dialog}
      submitLabel={text('explorerRename')}
      missing={!name.trim() && text('name')}
      send={() => api.change(node.id, { name })}
    >
      <NameField value={name} onChange={setName} />
    </DialogForm>
  )
}
