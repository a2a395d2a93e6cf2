import { type ReactNode, useCallback, useState } from 'react'

import { Button, type ButtonLook } from './Button.tsx'
import { Dialog } from './Dialog.tsx'

type Props = {
  label: string
  title: string
  look: ButtonLook
  isWide?: boolean
  /** Mounted afresh each time the dialog opens. */
  children: (close: () => void) => ReactNode
}

export function DialogButton({ label, title, look, isWide, children }: Props) {
  const [isOpen, setIsOpen] = useState(false)
  const close = useCallback(() => setIsOpen(false), [])
  return (
    <>
      <Button {...look} onClick={() => setIsOpen(true)}>
        {label}
      </Button>
      {isOpen && (
        <Dialog title={title} isWide={isWide} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  )
}
