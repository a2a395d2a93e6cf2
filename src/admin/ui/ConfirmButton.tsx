import type { ComponentProps, ReactNode } from 'react'

import type { ButtonLook } from './Button.tsx'
import { DialogButton } from './DialogButton.tsx'
import { DialogForm } from './DialogForm.tsx'

type Props = Pick<ComponentProps<typeof DialogForm>, 'send' | 'done' | 'onSent' | 'progress'> & {
  label: string
  title: string
  look: ButtonLook
  /** By default, `label`. */
  submitLabel?: string
  /** What going ahead will do. */
  children?: ReactNode
}

/** A button that asks before it acts. */
export const ConfirmButton = ({ label, title, look, submitLabel = label, ...form }: Props) => (
  <DialogButton label={label} title={title} look={look}>
    {(close) => <DialogForm {...form} submitLabel={submitLabel} close={close} />}
  </DialogButton>
)
