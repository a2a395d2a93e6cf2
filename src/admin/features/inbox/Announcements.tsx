import { useLinks } from '../../api/index.ts'
import { Card, useText, WhenListed } from '../../ui/index.ts'
import { MessageLinks } from './MessageLinks.tsx'
import { useInbox } from './queries.ts'

/** The unread messages that came from campaigns. */
export function Announcements({ limit }: { limit: number }) {
  const text = useText()
  const href = useLinks().view('inbox')
  const inbox = useInbox({ unread: 'true', fromCampaigns: 'true', limit })
  const messages = inbox.data?.items ?? []
  return (
    <Card title={text('homeAnnouncements')} more={{ label: text('homeAllMessages'), href }}>
      <WhenListed query={inbox} list={messages} whenEmpty={text('homeNoAnnouncements')}>
        <MessageLinks messages={messages} />
      </WhenListed>
    </Card>
  )
}
