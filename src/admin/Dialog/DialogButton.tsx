import './index.css'

import { Button, Modal, useModal } from '@payloadcms/ui'
import { type ReactNode, useId } from 'react'

import type { ButtonLook } from '../shared/buttonLook.ts'

type Props = {
  label: string
  title: string
  look: ButtonLook
  /** Mounted afresh each time the dialog opens. */
  children: (close: () => void) => ReactNode
}

export function DialogButton({ label, title, look, children }: Props) {
  const slug = `chancery${useId()}`
  const { openModal, closeModal, isModalOpen } = useModal()
  return (
    <>
      <Button {...look} margin={false} onClick={() => openModal(slug)}>
        {label}
      </Button>
      {isModalOpen(slug) && (
        <Modal slug={slug} className="chancery-dialog" aria-label={title} closeOnBlur={false}>
          <div className="chancery-dialog__box">
            <h2>{title}</h2>
            {children(() => closeModal(slug))}
          </div>
        </Modal>
      )}
    </>
  )
}
