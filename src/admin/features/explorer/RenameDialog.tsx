import { useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { Dialog, DialogForm, Line, useText } from '../../ui/index.ts'
import { useNodeApi } from '../nodes/index.ts'

export const NameField = (props: { value: string; onChange: (name: string) => void }) => (
  <Line {...props} label={useText()('name')} required htmlAttributes={{ autoComplete: 'off' }} />
)

export function RenameDialog({ node, close }: { node: NodeDoc; close: () => void }) {
  const api = useNodeApi()
  const text = useText()
  const [name, setName] = useState(node.name)

  return (
    <Dialog title={text('explorerRenameTitle', { name: node.name })} onClose={close}>
      <DialogForm
        submitLabel={text('explorerRename')}
        missing={!name.trim() && text('name')}
        send={() => api.change(node.id, { name })}
        close={close}
      >
        <NameField value={name} onChange={setName} />
      </DialogForm>
    </Dialog>
  )
}
