import { useState } from 'react'

import type { Breadcrumb } from '../../../core/types.ts'
import { FREQUENCIES, type Frequency } from '../../../core/vocabulary.ts'
import { useDms } from '../../api/index.ts'
import { type ButtonLook, Choice, DialogButton, DialogForm, useText } from '../../ui/index.ts'

type Props = { node: Breadcrumb; frequency: Frequency | null }

function FollowForm({ node, frequency, close }: Props & { close: () => void }) {
  const dms = useDms()
  const text = useText()
  const [chosen, setChosen] = useState<Frequency | 'never'>(frequency ?? 'immediate')
  return (
    <DialogForm
      submitLabel={text(frequency ? 'followSave' : 'follow')}
      send={() =>
        chosen === 'never'
          ? dms.unfollow({ id: node.id })
          : dms.follow({ id: node.id, frequency: chosen })
      }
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
