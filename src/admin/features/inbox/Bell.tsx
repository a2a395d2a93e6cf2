'use client'
import './Bell.css'

import { Button } from '@payloadcms/ui'
import { useEffect, useId, useState } from 'react'

import { Card } from '../../ui/Card.tsx'
import { MessageLinks } from './MessageLinks.tsx'
import { refreshInboxes, useInbox, useMarkAsRead } from './queries.ts'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { IN_ROW } from '../../ui/buttonLook.ts'
import { useLinks } from '../../api/useLinks.ts'
import { useStanding } from '../../api/useOwnRights.ts'
import { useText } from '../../ui/useText.ts'

const MESSAGES_SHOWN = 6
const REFRESH_MS = 30_000
const HIGHEST_COUNT = 99

function useRefreshWhileWatched() {
  useEffect(() => {
    const refresh = () => !document.hidden && navigator.onLine && refreshInboxes()
    const timer = setInterval(refresh, REFRESH_MS)
    document.addEventListener('visibilitychange', refresh)
    return () => {
      clearInterval(timer)
      document.removeEventListener('visibilitychange', refresh)
    }
  }, [])
}

function MemberBell() {
  const id = useId()
  const text = useText()
  const links = useLinks()
  const inbox = useInbox({ limit: MESSAGES_SHOWN })
  const markAsRead = useMarkAsRead()
  const [isOpen, setIsOpen] = useState(false)
  useRefreshWhileWatched()
  const { items, unread = 0 } = inbox.data ?? {}

  return (
    <>
      <button
        type="button"
        className="chancery-bell"
        popoverTarget={id}
        aria-label={text('inboxBell', { count: unread })}
      >
        <svg
          viewBox="0 0 20 20"
          width="20"
          height="20"
          fill="none"
          stroke="currentColor"
          strokeWidth="1.3"
          strokeLinejoin="round"
          aria-hidden
        >
          <path d="M5 8a5 5 0 0 1 10 0v3.5l1.5 3h-13l1.5-3zM8 16.5a2.2 2.2 0 0 0 4 0" />
        </svg>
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
          if (newState === 'open') refreshInboxes()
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
            {!items ? (
              <Pending {...inbox} />
            ) : items.length === 0 ? (
              <Placeholder message={text('inboxEmpty')} />
            ) : (
              <MessageLinks messages={items} />
            )}
            {unread > 0 && (
              <Button {...IN_ROW} margin={false} onClick={() => markAsRead()}>
                {text('inboxMarkAll')}
              </Button>
            )}
          </Card>
        )}
      </div>
    </>
  )
}

export const Bell = () => (useStanding().isMember ? <MemberBell /> : null)
