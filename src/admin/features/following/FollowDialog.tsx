import { useState } from 'react'

import type { Breadcrumb } from '../../../core/types.ts'
import { FREQUENCIES, type Frequency } from '../../../core/vocabulary.ts'
import { Choice } from '../../ui/Choice.tsx'
import { DialogButton } from '../../ui/DialogButton.tsx'
import { DialogForm } from '../../ui/DialogForm.tsx'
import type { ButtonLook } from '../../ui/buttonLook.ts'
import { useText } from '../../ui/useText.ts'
import { useFollowApi } from './queries.ts'

type Props = { node: Breadcrumb; frequency: Frequency | null; onChanged: () => void }

function FollowForm({ node, frequency, onChanged, close }: Props & { close: () => void }) {
  const api = useFollowApi()
  const text = useText()
  const [chosen, setChosen] = useState<Frequency | 'never'>(frequency ?? 'immediate')
  return (
    <DialogForm
      submitLabel={text(frequency ? 'followSave' : 'follow')}
      send={() => api.set({ id: node.id, frequency: chosen === 'never' ? null : chosen })}
      onSent={onChanged}
      close={close}
    >
      <Choice
        label={text('followLabel')}
        hint={text('followHint')}
        values={frequency ? [...FREQUENCIES, 'never' as const] : FREQUENCIES}
        labelOf={(each) => text(`followFrequency_${each}`)}
        value={chosen}
        onChange={setChosen}
      />
    </DialogForm>
  )
}

export function FollowDialog({
  label,
  look,
  ...form
}: Props & { label: string; look: ButtonLook }) {
  const title = useText()('followTitle', { name: form.node.name })
  return (
    <DialogButton label={label} title={title} look={look}>
      {(close) => <FollowForm {...form} close={close} />}
    </DialogButton>
  )
}
