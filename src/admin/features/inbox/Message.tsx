import { useEffect, useRef } from 'react'

import type { InboxItem } from '../../../core/overviews.ts'
import { Button, IN_ROW, useFormats, useText } from '../../ui/index.ts'
import { UnreadDot } from './MessageLinks.tsx'
import { useMarkAsRead } from './queries.ts'

const FOLLOWABLE = /^(https?:|mailto:|tel:|\/)/i

type Props = { message: InboxItem; isOpen: boolean; onToggle: () => void }

/** It leaves out a message's picture, which would be fetched from another site. */
export function Message({ message, isOpen, onToggle }: Props) {
  const text = useText()
  const format = useFormats()
  const markAsRead = useMarkAsRead()
  const row = useRef<HTMLLIElement>(null)
  const { id, title, body, url, read, createdAt } = message

  useEffect(() => {
    if (isOpen) row.current?.scrollIntoView({ block: 'nearest' })
    if (isOpen && !read) markAsRead([id])
  }, [id, isOpen, markAsRead, read])

  return (
    <li ref={row}>
      <div className="chancery-rows__main">
        <div className="chancery-inbox__heading">
          {!read && <UnreadDot />}
          <button
            type="button"
            className="chancery-message__title"
            data-unread={!read}
            aria-expanded={isOpen}
            onClick={onToggle}
          >
            {title}
          </button>
          <span className="chancery-rows__facts">{format.time(createdAt)}</span>
        </div>
        <p className={isOpen ? 'chancery-message__body' : 'chancery-inbox__preview'}>{body}</p>
        {isOpen && url && FOLLOWABLE.test(url) && (
          <Button {...IN_ROW} url={url}>
            {text('inboxFollow')}
          </Button>
        )}
      </div>
    </li>
  )
}
