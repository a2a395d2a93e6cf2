import { TextInput, toast } from '@payloadcms/ui'
import { type ChangeEvent, useState } from 'react'

import type { Id } from '../../core/types.ts'
import { EFFECTIVE_VISIBILITIES, type EffectiveVisibility } from '../../core/vocabulary.ts'
import { Choice } from '../Choice/index.tsx'
import { DialogForm } from '../Dialog/DialogForm.tsx'
import { useApi } from '../shared/useApi.ts'
import { useText } from '../shared/useText.ts'

type Props = { parent: Id | undefined; onCreated: () => void; close: () => void }

export function ContainerForm({ parent, onCreated, close }: Props) {
  const api = useApi()
  const text = useText()
  const [name, setName] = useState('')
  const [visibility, setVisibility] = useState<EffectiveVisibility>('private')
  const isCabinet = parent === undefined
  return (
    <DialogForm
      submitLabel={text('create')}
      missing={!name.trim() && text('name')}
      send={() =>
        isCabinet
          ? api.create({ name, parent, kind: 'cabinet', visibility })
          : api.create({ name, parent, kind: 'folder', visibility: 'inherit' })
      }
      onSent={() => {
        toast.success(text('created', { name }))
        onCreated()
      }}
      close={close}
    >
      <TextInput
        path="chanceryName"
        label={text('name')}
        required
        value={name}
        onChange={({ target }: ChangeEvent<HTMLInputElement>) => setName(target.value)}
      />
      {isCabinet && (
        <Choice
          label={text('visibility')}
          hint={text(`visibilityHint_${visibility}`)}
          values={EFFECTIVE_VISIBILITIES}
          labelOf={(each) => text(`visibility_${each}`)}
          value={visibility}
          onChange={setVisibility}
        />
      )}
    </DialogForm>
  )
}
