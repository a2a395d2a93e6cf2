import { Card } from '../Card/index.tsx'
import { MessageLinks } from '../InboxScreen/MessageLinks.tsx'
import { useInbox } from '../InboxScreen/useInbox.ts'
import { Pending } from '../Pending/index.tsx'
import { Placeholder } from '../Placeholder/index.tsx'
import { useLinks } from '../shared/useLinks.ts'
import { useText } from '../shared/useText.ts'

/** The unread messages that came from campaigns. */
export function Announcements({ limit }: { limit: number }) {
  const text = useText()
  const href = useLinks().view('inbox')
  const inbox = useInbox({ unread: 'true', fromCampaigns: 'true', limit })
  const messages = inbox.data?.items
  return (
    <Card title={text('homeAnnouncements')} more={{ label: text('homeAllMessages'), href }}>
      {!messages ? (
        <Pending {...inbox} />
      ) : messages.length === 0 ? (
        <Placeholder message={text('homeNoAnnouncements')} />
      ) : (
        <MessageLinks messages={messages} />
      )}
    </Card>
  )
}
