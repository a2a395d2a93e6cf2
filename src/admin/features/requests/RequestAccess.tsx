import './RequestAccess.css'

import type { Id } from '../../../core/types.ts'
import { useLinks } from '../../api/index.ts'
import { Button, type ButtonLook, DialogButton, useText } from '../../ui/index.ts'
import { RequestForm } from './RequestForm.tsx'

type Props = {
  node: { id: Id; name: string }
  linkKey?: string
  isPending: boolean
  label?: string
  look: ButtonLook
}

export function RequestAccess({ node, linkKey, isPending, label, look }: Props) {
  const text = useText()
  const links = useLinks()
  if (isPending) {
    const to = links.view('requests', { tab: 'mine' })
    return (
      <Button {...look} buttonStyle="dashed" className="chancery-pending" to={to}>
        {text('requestPending')}
      </Button>
    )
  }
  return (
    <DialogButton
      label={label ?? text('requestAccess')}
      title={text('requestTitle', { name: node.name })}
      look={look}
    >
      {(close) => <RequestForm node={node.id} {...{ linkKey, close }} />}
    </DialogButton>
  )
}
