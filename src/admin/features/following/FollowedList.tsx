import { useDmsQuery, useLinks } from '../../api/index.ts'
import { IN_ROW, Row, Rows, useText, WhenListed } from '../../ui/index.ts'
import { FollowDialog } from './FollowDialog.tsx'

export function FollowedList() {
  const text = useText()
  const links = useLinks()
  const query = useDmsQuery('followed', {})
  const followed = query.data?.items ?? []
  return (
    <WhenListed query={query} list={followed} whenEmpty={text('followNothing')}>
      <Rows>
        {followed.map(({ frequency, ...node }) => (
          <Row key={node.id} glyph={node.kind} name={node.name} href={links.node(node)}>
            <FollowDialog
              {...{ node, frequency }}
              label={text(`followFrequency_${frequency}`)}
              look={IN_ROW}
            />
          </Row>
        ))}
      </Rows>
    </WhenListed>
  )
}
