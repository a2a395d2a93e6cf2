import './RequestAccess.css'

import { Button, toast } from '@payloadcms/ui'

import type { Id } from '../../../core/types.ts'
import { DialogButton } from '../../ui/DialogButton.tsx'
import type { ButtonLook } from '../../ui/buttonLook.ts'
import type { OwnRequest } from '../nodes/queries.ts'
import { useLinks } from '../../api/useLinks.ts'
import { useText } from '../../ui/useText.ts'
import { RequestForm } from './RequestForm.tsx'

type Props = {
  item: { id: Id; name: string }
  linkKey?: string
  pending: OwnRequest | undefined
  label?: string
  look: ButtonLook
  onAsked: () => void
}

export function RequestAccess({ item, linkKey, pending, label, look, onAsked }: Props) {
  const text = useText()
  const links = useLinks()
  if (pending) {
    const to = links.view('requests', { tab: 'mine' })
    return (
      <Button
        {...look}
        buttonStyle="dashed"
        className="chancery-pending"
        margin={false}
        el="link"
        to={to}
      >
        {text('requestPending')}
      </Button>
    )
  }
  const onSent = () => {
    toast.success(text('requestSent'))
    onAsked()
  }
  return (
    <DialogButton
      label={label ?? text('requestAccess')}
      title={text('requestTitle', { name: item.name })}
      look={look}
    >
      {(close) => <RequestForm node={item.id} {...{ linkKey, onSent, close }} />}
    </DialogButton>
  )
}
