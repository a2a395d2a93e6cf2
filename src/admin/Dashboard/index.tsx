'use client'
import './index.css'

import { Link } from '@payloadcms/ui'

import { Card } from '../Card/index.tsx'
import { NodeList } from '../NodeList/index.tsx'
import { IfOn } from '../PanelProvider/IfOn.tsx'
import { Pending } from '../Pending/index.tsx'
import { Placeholder } from '../Placeholder/index.tsx'
import { ToRead } from '../Reading/ToRead.tsx'
import { useLinks } from '../shared/useLinks.ts'
import { useStanding } from '../shared/useStanding.ts'
import { useText } from '../shared/useText.ts'
import { Storage } from '../Storage/index.tsx'
import { useOverview } from '../Storage/useOverview.ts'
import { Announcements } from './Announcements.tsx'
import { SystemStatus } from './SystemStatus.tsx'
import { Waiting } from './Waiting.tsx'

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
        <IfOn part="reading">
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
