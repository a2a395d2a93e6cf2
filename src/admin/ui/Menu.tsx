import './Menu.css'

import { Button } from '@payloadcms/ui'
import { type KeyboardEvent, useRef, useState } from 'react'

import type { ButtonLook } from './buttonLook.ts'

export type MenuAction = { label: string; run: () => void }

type Props = { label: string; look: ButtonLook; actions: MenuAction[] }

const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 }

export function ActionMenu({ label, look, actions }: Props) {
  const [isOpen, setIsOpen] = useState(false)
  const trigger = useRef<HTMLButtonElement>(null)
  if (actions.length === 0) return null

  // The trigger takes the focus first, so that a dialog has somewhere to give it back to.
  function close() {
    trigger.current?.focus()
    setIsOpen(false)
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Escape') return close()
    const by = STEPS[event.key]
    if (!by) return
    event.preventDefault()
    const entries = [...event.currentTarget.querySelectorAll('button')]
    const index = entries.findIndex((entry) => entry === event.target)
    entries.at((index + by) % entries.length)?.focus()
  }

  return (
    <div
      className="chancery-action-menu"
      onBlur={({ currentTarget, relatedTarget }) => {
        if (!currentTarget.contains(relatedTarget)) setIsOpen(false)
      }}
    >
      <Button
        {...look}
        ref={trigger}
        margin={false}
        icon="chevron"
        extraButtonProps={{ 'aria-haspopup': 'menu', 'aria-expanded': isOpen }}
        onClick={() => setIsOpen(!isOpen)}
      >
        {label}
      </Button>
      {isOpen && (
        <div
          role="menu"
          aria-label={label}
          onKeyDown={onKeyDown}
          // Safari gives a pressed button no focus, which would close the menu before the click.
          onMouseDown={(event) => event.preventDefault()}
          ref={keepOnScreen}
        >
          {actions.map((action, index) => (
            <button
              key={action.label}
              type="button"
              role="menuitem"
              tabIndex={-1}
              autoFocus={index === 0}
              onClick={() => {
                close()
                action.run()
              }}
            >
              {action.label}
            </button>
          ))}
        </div>
      )}
    </div>
  )
}

function keepOnScreen(menu: HTMLElement | null) {
  if (!menu) return
  const { left, right } = menu.getBoundingClientRect()
  const shift = Math.max(8 - left, 0) - Math.max(right + 8 - document.body.clientWidth, 0)
  menu.style.translate = `${shift}px`
}
