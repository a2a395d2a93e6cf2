import '../nodes/NodeList.css'
import './messages.css'

import { Link } from '@payloadcms/ui'

import type { InboxItem } from '../../../core/overviews.ts'
import { useFormats } from '../../ui/useFormats.ts'
import { useLinks } from '../../api/useLinks.ts'
import { useText } from '../../ui/useText.ts'

export function UnreadDot() {
  const text = useText()
  return <span className="chancery-message__dot" role="img" aria-label={text('inboxTab_unread')} />
}

/** Messages by their titles, each leading to its place in the inbox. */
export function MessageLinks({ messages }: { messages: InboxItem[] }) {
  const links = useLinks()
  const format = useFormats()
  return (
    <ul className="chancery-rows">
      {messages.map(({ id, title, read, createdAt }) => (
        <li key={id}>
          <div className="chancery-rows__main">
            <div>
              {!read && <UnreadDot />}
              <Link
                className="chancery-message__title"
                data-unread={!read}
                href={links.view('inbox', { message: id })}
                prefetch={false}
              >
                {title}
              </Link>
            </div>
            <span className="chancery-rows__facts">{format.time(createdAt)}</span>
          </div>
        </li>
      ))}
    </ul>
  )
}
