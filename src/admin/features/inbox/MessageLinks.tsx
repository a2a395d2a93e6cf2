import './messages.css'

import type { InboxItem } from '../../../core/overviews.ts'
import { useLinks } from '../../api/index.ts'
import { Link, Rows, useFormats, useText } from '../../ui/index.ts'

export function UnreadDot() {
  const text = useText()
  return <span className="chancery-message__dot" role="img" aria-label={text('inboxTab_unread')} />
}

/** Messages by their titles, each leading to its place in the inbox. */
export function MessageLinks({ messages }: { messages: InboxItem[] }) {
  const links = useLinks()
  const format = useFormats()
  return (
    <Rows>
      {messages.map(({ id, title, read, createdAt }) => (
        <li key={id}>
          <div className="chancery-rows__main">
            <div>
              {!read && <UnreadDot />}
              <Link
                className="chancery-message__title"
                data-unread={!read}
                href={links.view('inbox', { message: id })}
              >
                {title}
              </Link>
            </div>
            <span className="chancery-rows__facts">{format.time(createdAt)}</span>
          </div>
        </li>
      ))}
    </Rows>
  )
}
