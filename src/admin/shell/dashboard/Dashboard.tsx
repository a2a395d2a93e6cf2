'use client'
import './Dashboard.css'

import { Link } from '@payloadcms/ui'

import { Card } from '../../ui/Card.tsx'
import { NodeList } from '../../features/nodes/NodeList.tsx'
import { IfOn } from '../../api/IfOn.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { ToRead } from '../../features/acknowledgements/ToRead.tsx'
import { useLinks } from '../../api/useLinks.ts'
import { useStanding } from '../../api/useOwnRights.ts'
import { useText } from '../../ui/useText.ts'
import { Storage } from '../../features/myDocuments/Storage.tsx'
import { useOverview } from '../../features/myDocuments/queries.ts'
import { Announcements } from '../../features/inbox/Announcements.tsx'
import { SystemStatus } from './SystemStatus.tsx'
import { Waiting } from '../../features/requests/Waiting.tsx'

const ROWS = 5

function MemberDashboard({ isAdmin }: { isAdmin: boolean }) {
  const text = useText()
  const links = useLinks()
  const overview = useOverview(ROWS)
  const { data } = overview
  return (
    <div className="chancery-home">
      <Link className="chancery-card" href={links.documents()} prefetch={false}>
        <h2>{text('documents')}</h2>
        {text('documentsIntro')}
      </Link>
      <div className="chancery-home__cards">
        <IfOn part="acknowledgements">
          <ToRead limit={ROWS} />
        </IfOn>
        <Card
          title={text('mineTab_recent')}
          more={{
            label: text('homeAllRecent'),
            href: links.view('myDocuments', { tab: 'recent' }),
          }}
        >
          {!data ? (
            <Pending {...overview} />
          ) : data.recent.length === 0 ? (
            <Placeholder message={text('mineEmpty_recent')} />
          ) : (
            <NodeList nodes={data.recent} />
          )}
        </Card>
        <Waiting limit={ROWS} />
        <IfOn part="notifications">
          <Announcements limit={ROWS} />
        </IfOn>
        <Card
          title={text('mineStorage')}
          more={{ label: text('homeUsage'), href: links.view('myDocuments') }}
        >
          {data ? <Storage overview={data} /> : <Pending {...overview} />}
        </Card>
      </div>
      {isAdmin && <SystemStatus />}
    </div>
  )
}

export function Dashboard() {
  const { isMember, isAdmin } = useStanding()
  return isMember ? <MemberDashboard isAdmin={isAdmin} /> : null
}
