import './Menu.css'

import { type RefObject, useEffect, useRef } from 'react'
import { Button as AriaButton, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components'

import { omit } from '../../core/objects.ts'
import { Button, type ButtonLook } from './Button.tsx'

/** `shortcut` is a key that does the same. */
export type MenuEntry = { label: string; shortcut?: string; run: () => void }

type Owner = RefObject<HTMLElement | null>

/** Once the menu has closed and its owner has the focus, so that a dialog has somewhere to give it back to. */
function runAfterClosing(owner: Owner, run: () => void) {
  setTimeout(() => {
    owner.current?.focus({ preventScroll: true })
    run()
  })
}

const entriesOf = (entries: MenuEntry[], owner: Owner) =>
  entries.map(({ label, shortcut, run }) => (
    <MenuItem
      key={label}
      id={label}
      data-shortcut={shortcut}
      onAction={() => runAfterClosing(owner, run)}
    >
      {label}
    </MenuItem>
  ))

type Props = { label: string; entries: MenuEntry[] }

export function MenuButton({ label, look, entries }: Props & { look: ButtonLook }) {
  const button = useRef<HTMLButtonElement>(null)
  if (entries.length === 0) return null
  return (
    <MenuTrigger>
      <AriaButton
        ref={button}
        render={(props) => (
          <Button {...look} icon="chevron" extraButtonProps={omit(props, ['className'])}>
            {label}
          </Button>
        )}
      />
      <Popover className="chancery-menu" placement="bottom end" offset={4}>
        <Menu shouldFocusWrap>{entriesOf(entries, button)}</Menu>
      </Popover>
    </MenuTrigger>
  )
}

export type Point = { x: number; y: number }

type ContextProps = Props & { owner: Owner; at: Point; close: () => void }

/** A menu at the pointer, which is open for as long as it is rendered. */
export function ContextMenu({ label, entries, owner, at, close }: ContextProps) {
  // The page is inert meanwhile, so another right click is passed on to it once the menu has closed.
  useEffect(() => {
    function dismiss(event: MouseEvent) {
      event.preventDefault()
      if (event.target instanceof Element && event.target.closest('.chancery-menu')) return
      close()
      setTimeout(() =>
        document
          .elementFromPoint(event.x, event.y)
          ?.dispatchEvent(new MouseEvent(event.type, event)),
      )
    }
    addEventListener('contextmenu', dismiss, { capture: true })
    return () => removeEventListener('contextmenu', dismiss, { capture: true })
  }, [close])

  return (
    <Popover
      className="chancery-menu"
      aria-label={label}
      isOpen
      onOpenChange={close}
      triggerRef={owner}
      getTargetRect={() => new DOMRect(at.x, at.y)}
      placement="bottom start"
      offset={2}
    >
      <Menu aria-label={label} autoFocus="first" shouldFocusWrap onClose={close}>
        {entriesOf(entries, owner)}
      </Menu>
    </Popover>
  )
}
