import './Dashboard.css'

import { ForMembers, IfOn, useDmsQuery, useLinks, useOwnRights } from '../../api/index.ts'
import { ToRead } from '../../features/acknowledgements/index.ts'
import { Announcements } from '../../features/inbox/index.ts'
import { Storage } from '../../features/myDocuments/index.ts'
import { NodeList } from '../../features/nodes/index.ts'
import { Waiting } from '../../features/requests/index.ts'
import { Card, Link, Pending, useText, WhenListed } from '../../ui/index.ts'
import { SystemStatus } from './SystemStatus.tsx'

const ROWS = 5

function MemberDashboard() {
  const { isAdmin } = useOwnRights()
  const text = useText()
  const links = useLinks()
  const overview = useDmsQuery('me', { limit: ROWS })
  const { data } = overview
  const recent = data?.recent ?? []
  return (
    <div className="chancery-home">
      <Link className="chancery-card" href={links.documents()}>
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
          <WhenListed query={overview} list={recent} whenEmpty={text('mineEmpty_recent')}>
            <NodeList nodes={recent} />
          </WhenListed>
        </Card>
        <Waiting limit={ROWS} />
        <IfOn part="notifications">
          <Announcements limit={ROWS} />
        </IfOn>
        <Card
          title={text('mineStorage')}
          more={{ label: text('homeUsage'), href: links.view('myDocuments') }}
        >
          {data ? <Storage overview={data} /> : <Pending query={overview} />}
        </Card>
      </div>
      {isAdmin && <SystemStatus />}
    </div>
  )
}

export const Dashboard = () => (
  <ForMembers>
    <MemberDashboard />
  </ForMembers>
)
