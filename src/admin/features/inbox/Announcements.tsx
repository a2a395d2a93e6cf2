import { Card } from '../../ui/Card.tsx'
import { MessageLinks } from './MessageLinks.tsx'
import { useInbox } from './queries.ts'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { useLinks } from '../../api/useLinks.ts'
import { useText } from '../../ui/useText.ts'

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
