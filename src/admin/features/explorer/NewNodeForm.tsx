import { useState } from 'react'

import type { Id } from '../../../core/types.ts'
import {
  EFFECTIVE_VISIBILITIES,
  type EffectiveVisibility,
  type Kind,
} from '../../../core/vocabulary.ts'
import { Choice, DialogForm, useText } from '../../ui/index.ts'
import { useNodeApi } from '../nodes/index.ts'
import { NameField } from './RenameDialog.tsx'
import { useNavigation } from './useNavigation.ts'

type Props = { kind: Kind; parent: Id | undefined; close: () => void }

export function NewNodeForm({ kind, parent, close }: Props) {
  const { open } = useNavigation()
  const api = useNodeApi()
  const text = useText()
  const [name, setName] = useState('')
  const [chosen, setChosen] = useState<EffectiveVisibility>('private')
  const visibility = kind === 'cabinet' ? chosen : 'inherit'
  async function create() {
    const { doc } = await api.create({ name, parent, kind, visibility })
    if (kind === 'note') open(doc)
  }

  return (
    <DialogForm
      submitLabel={text('create')}
      missing={!name.trim() && text('name')}
      send={create}
      done={text('created', { name })}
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
