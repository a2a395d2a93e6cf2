import { toast } from '@payloadcms/ui'
import { useState } from 'react'

import type { Id, NodeDoc } from '../../../core/types.ts'
import {
  EFFECTIVE_VISIBILITIES,
  type EffectiveVisibility,
  type Kind,
} from '../../../core/vocabulary.ts'
import { Choice } from '../../ui/Choice.tsx'
import { DialogForm } from '../../ui/DialogForm.tsx'
import { useText } from '../../ui/useText.ts'
import { NameField } from './NameField.tsx'
import { useExplorerApi } from './queries.ts'

type Props = {
  kind: Kind
  parent: Id | undefined
  onCreated: (node: NodeDoc) => void
  close: () => void
}

export function NewItemForm({ kind, parent, onCreated, close }: Props) {
  const api = useExplorerApi()
  const text = useText()
  const [name, setName] = useState('')
  const [chosen, setChosen] = useState<EffectiveVisibility>('private')
  const visibility = kind === 'cabinet' ? chosen : 'inherit'
  return (
    <DialogForm
      submitLabel={text('create')}
      missing={!name.trim() && text('name')}
      send={async () => onCreated((await api.create({ name, parent, kind, visibility })).doc)}
      onSent={() => toast.success(text('created', { name }))}
      close={close}
    >
      <NameField value={name} onChange={setName} />
      {kind === 'cabinet' && (
        <Choice
          label={text('visibility')}
          hint={text(`visibilityHint_${chosen}`)}
          values={EFFECTIVE_VISIBILITIES}
          labelOf={(each) => text(`visibility_${each}`)}
          value={chosen}
          onChange={setChosen}
        />
      )}
    </DialogForm>
  )
}
