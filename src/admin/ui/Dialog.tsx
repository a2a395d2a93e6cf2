import './Dialog.css'

import { Modal, useModal } from '@payloadcms/ui'
import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef, useState } from 'react'

import { Button, SECONDARY } from './Button.tsx'
import { useText } from './useText.ts'

type Props = {
  title: string
  isWide?: boolean
  /** Called on Escape. Without it, Escape does nothing. */
  onClose: (() => void) | undefined
  children: ReactNode
}

/** React carries keys through the portal to the page's shortcuts, and Escape to the modal's own. */
function keepKeyInside(event: KeyboardEvent) {
  const isInOpenMenu = event.target instanceof Element && event.target.ariaExpanded === 'true'
  const closesMenu = isInOpenMenu && event.target instanceof HTMLInputElement
  if (event.key !== 'Escape' || closesMenu) event.stopPropagation()
}

/** A dialog that is open for as long as it is rendered. */
export function Dialog({ title, isWide, onClose, children }: Props) {
  const slug = `chancery${useId()}`
  const { openModal, closeModal, isModalOpen } = useModal()
  const isOpen = isModalOpen(slug)
  const wasOpen = useRef(false)
  // The modal would look too late, when a child has already taken the focus.
  const [opener] = useState(() => document.activeElement as HTMLElement)

  useEffect(() => {
    openModal(slug)
    return () => closeModal(slug)
  }, [closeModal, openModal, slug])

  useEffect(() => {
    const wasDismissed = wasOpen.current && !isOpen
    wasOpen.current = isOpen
    if (!wasDismissed) return
    if (onClose) onClose()
    else openModal(slug)
  }, [isOpen, onClose, openModal, slug])

  if (!isOpen) return null
  return (
    <Modal
      slug={slug}
      className="chancery-dialog"
      aria-label={title}
      closeOnBlur={false}
      focusTrapOptions={{ setReturnFocus: opener }}
    >
      <div
        className={`chancery-dialog__box${isWide ? ' chancery-dialog__box--wide' : ''}`}
        onKeyDown={keepKeyInside}
      >
        <h2>{title}</h2>
        {children}
      </div>
    </Modal>
  )
}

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
