import { Button } from '@payloadcms/ui'
import { useState } from 'react'

import type { InboxItem } from '../../../core/overviews.ts'
import { Pager } from '../../ui/Pager.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { IN_ROW } from '../../ui/buttonLook.ts'
import { useAddress } from '../../ui/useAddress.ts'
import { useText } from '../../ui/useText.ts'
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
  if (!inbox.data) return <Pending {...inbox} />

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
          <Button {...IN_ROW} margin={false} onClick={() => markAsRead()}>
            {text('inboxMarkAll')}
          </Button>
        </div>
      )}
      {shown.length > 0 ? (
        <ul className="chancery-rows">
          {shown.map((message) => (
            <Message
              key={message.id}
              message={message}
              isOpen={isOpen(message)}
              onToggle={() => toggle(message)}
            />
          ))}
        </ul>
      ) : (
        <Placeholder message={text(onlyUnread ? 'inboxAllRead' : 'inboxEmpty')} />
      )}
      <Pager hasNextPage={hasNextPage} />
    </>
  )
}
