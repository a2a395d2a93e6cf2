import './Bell.css'

import { useId, useState } from 'react'

import { ForMembers, useLinks } from '../../api/index.ts'
import { Button, Card, Glyph, IN_ROW, useText, WhenListed } from '../../ui/index.ts'
import { MessageLinks } from './MessageLinks.tsx'
import { useInbox, useMarkAsRead } from './queries.ts'

const MESSAGES_SHOWN = 6
const HIGHEST_COUNT = 99

function MemberBell() {
  const id = useId()
  const text = useText()
  const links = useLinks()
  const inbox = useInbox({ limit: MESSAGES_SHOWN })
  const markAsRead = useMarkAsRead()
  const [isOpen, setIsOpen] = useState(false)
  const { items = [], unread = 0 } = inbox.data ?? {}

  return (
    <>
      <button
        type="button"
        className="chancery-icon-button chancery-bell"
        popoverTarget={id}
        aria-label={text('inboxBell', { count: unread })}
      >
        <Glyph name="bell" />
        {unread > 0 && (
          <span className="chancery-bell__count">
            {unread > HIGHEST_COUNT ? `${HIGHEST_COUNT}+` : unread}
          </span>
        )}
      </button>
      <div
        id={id}
        className="chancery-bell__panel"
        popover="auto"
        onToggle={({ newState }) => {
          setIsOpen(newState === 'open')
          if (newState === 'open') void inbox.refetch()
        }}
        onClick={({ target, currentTarget }) => {
          if (target instanceof HTMLAnchorElement) currentTarget.hidePopover()
        }}
      >
        {isOpen && (
          <Card
            title={text('inbox')}
            more={{ label: text('inboxOpen'), href: links.view('inbox') }}
          >
            <WhenListed query={inbox} list={items} whenEmpty={text('inboxEmpty')}>
              <MessageLinks messages={items} />
            </WhenListed>
            {unread > 0 && (
              <Button {...IN_ROW} onClick={() => markAsRead()}>
                {text('inboxMarkAll')}
              </Button>
            )}
          </Card>
        )}
      </div>
    </>
  )
}

export const Bell = () => (
  <ForMembers>
    <MemberBell />
  </ForMembers>
)
