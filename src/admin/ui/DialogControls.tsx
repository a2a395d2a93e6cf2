import type { ReactNode } from 'react'

import { Button, SECONDARY } from './Button.tsx'
import { useText } from './useText.ts'

/** The foot of a dialog: Close, and then the buttons that are given. */
export function DialogControls({ close, children }: { close: () => void; children?: ReactNode }) {
  const text = useText()
  return (
    <div className="chancery-dialog__controls">
      <Button {...SECONDARY} onClick={close}>
        {text('close')}
      </Button>
      {children}
    </div>
  )
}
