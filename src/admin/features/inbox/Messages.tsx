import { useState } from 'react'

import type { InboxItem } from '../../../core/overviews.ts'
import {
  Button,
  IN_ROW,
  Pager,
  Pending,
  Placeholder,
  Rows,
  useAddress,
  useText,
} from '../../ui/index.ts'
import { Message } from './Message.tsx'
import { useInbox, useMarkAsRead } from './queries.ts'

const newestFirst = (one: InboxItem, other: InboxItem) =>
  other.createdAt.localeCompare(one.createdAt)

export function Messages({ onlyUnread }: { onlyUnread: boolean }) {
  const text = useText()
  const { query, page, change } = useAddress()
  const inbox = useInbox({ page, unread: onlyUnread || undefined })
  const markAsRead = useMarkAsRead()
  const [opened, setOpened] = useState<InboxItem>()
  if (!inbox.data) return <Pending query={inbox} />

  const { items, unread, hasNextPage } = inbox.data
  const isOpen = ({ id }: InboxItem) => String(id) === query.get('message')
  const open = items.find(isOpen)
  if (open && open !== opened) setOpened(open)
  // Reading a message takes it off the unread list, but it must stay for as long as it is open.
  const shown =
    !open && opened && isOpen(opened)
      ? [...items, { ...opened, read: true }].sort(newestFirst)
      : items
  const toggle = (message: InboxItem) =>
    change({
      message: isOpen(message) ? undefined : String(message.id),
      page: query.get('page') ?? undefined,
    })

  return (
    <>
      {unread > 0 && (
        <div className="chancery-inbox__bar">
          {text('inboxUnread', { count: unread })}
          <Button {...IN_ROW} onClick={() => markAsRead()}>
            {text('inboxMarkAll')}
          </Button>
        </div>
      )}
      {shown.length > 0 ? (
        <Rows>
          {shown.map((message) => (
            <Message
              key={message.id}
              message={message}
              isOpen={isOpen(message)}
              onToggle={() => toggle(message)}
            />
          ))}
        </Rows>
      ) : (
        <Placeholder message={text(onlyUnread ? 'inboxAllRead' : 'inboxEmpty')} />
      )}
      <Pager hasNextPage={hasNextPage} />
    </>
  )
}
