import { useState } from 'react'

import type { Breadcrumb } from '../../../core/types.ts'
import { FREQUENCIES, type Frequency } from '../../../core/vocabulary.ts'
import { useDms, useDmsQuery } from '../../api/index.ts'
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

type DialogProps = Props & { label: string; look: ButtonLook }

export function FollowDialog({ label, look, ...form }: DialogProps) {
  const title = useText()('followTitle', { name: form.node.name })
  return (
    <DialogButton label={label} title={title} look={look}>
      {(close) => <FollowForm {...form} close={close} />}
    </DialogButton>
  )
}

export function FollowButton({ node, look }: { node: Breadcrumb; look: ButtonLook }) {
  const text = useText()
  const frequency = useDmsQuery('following', { id: node.id }).data?.frequency ?? null
  const label = text(frequency ? 'following' : 'follow')
  return <FollowDialog {...{ node, frequency, label, look }} />
}
