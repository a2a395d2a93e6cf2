import { type ComponentProps, type ReactNode, useCallback, useState } from 'react'

import { Button, type ButtonLook } from './Button.tsx'
import { Dialog } from './Dialog.tsx'
import { DialogForm } from './DialogForm.tsx'

type Props = {
  label: string
  /** By default, `label`. */
  title?: string
  look: ButtonLook
  /** Mounted afresh each time the dialog opens. */
  children: (close: () => void) => ReactNode
}

export function DialogButton({ label, title = label, look, children }: Props) {
  const [isOpen, setIsOpen] = useState(false)
  const close = useCallback(() => setIsOpen(false), [])
  return (
    <>
      <Button {...look} onClick={() => setIsOpen(true)}>
        {label}
      </Button>
      {isOpen && (
        <Dialog title={title} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  )
}

type ConfirmProps = Pick<
  ComponentProps<typeof DialogForm>,
  'send' | 'done' | 'onSent' | 'progress'
> &
  Omit<Props, 'children'> & {
    /** By default, `label`. */
    submitLabel?: string
    /** What going ahead will do. */
    children?: ReactNode
  }

/** A button that asks before it acts. */
export const ConfirmButton = ({
  label,
  title,
  look,
  submitLabel = label,
  ...form
}: ConfirmProps) => (
  <DialogButton label={label} title={title} look={look}>
    {(close) => <DialogForm {...form} submitLabel={submitLabel} close={close} />}
  </DialogButton>
)
