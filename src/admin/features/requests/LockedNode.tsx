import type { Id } from '../../../core/types.ts'
import { Placeholder, PRIMARY, useText } from '../../ui/index.ts'
import { LockMark, NodeHeading } from '../nodes/index.ts'
import { useLatestRequest } from './queries.ts'
import { RequestAccess } from './RequestAccess.tsx'

type Props = { id: Id; name?: string; linkKey?: string }

export function LockedNode({ id, name, linkKey }: Props) {
  const text = useText()
  const { data, error } = useLatestRequest(id)
  if (!data && !error) return <Placeholder message={text('loading')} />
  const request = data?.docs[0]
  // Without a link's key the server gives no stub, but an earlier request remembers the name.
  const title = name ?? request?.nodeName ?? text('lockedItem')
  return (
    <>
      <NodeHeading title={title}>
        <LockMark />
      </NodeHeading>
      <Placeholder message={text('lockedIntro')}>
        <RequestAccess
          node={{ id, name: title }}
          linkKey={linkKey}
          isPending={request?.status === 'pending'}
          look={PRIMARY}
        />
      </Placeholder>
    </>
  )
}
