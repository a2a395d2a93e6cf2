import { useLinks } from '../../api/index.ts'
import { Card, Row, Rows, useText, WhenListed } from '../../ui/index.ts'
import { useRecords } from '../directory/index.ts'
import { useWaitingRequests } from './queries.ts'

/** A member reads only their own requests and those they can decide, so the rest wait on them. */
export function Waiting({ limit }: { limit: number }) {
  const text = useText()
  const href = useLinks().view('requests')
  const loaded = useWaitingRequests(limit)
  const { docs = [], totalDocs = 0 } = loaded.data ?? {}
  const { nameOf } = useRecords('users', { ids: docs.map(({ user }) => String(user)) })
  return (
    <Card
      title={text('homeWaiting')}
      more={totalDocs > 0 ? { label: text('homeDecide', { count: totalDocs }), href } : undefined}
    >
      <WhenListed query={loaded} list={docs} whenEmpty={text('homeNothingWaits')}>
        <Rows>
          {docs.map(({ id, nodeName, user, requestedLevel }) => {
            const asking = { person: nameOf(String(user)), level: text(`level_${requestedLevel}`) }
            return <Row key={id} name={nodeName} href={href} facts={[text('homeAsks', asking)]} />
          })}
        </Rows>
      </WhenListed>
    </Card>
  )
}
