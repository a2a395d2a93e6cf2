import { useCallback } from 'react'

import type { Id } from '../../../core/types.ts'
import { LockMark } from '../nodes/Marks.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { RequestAccess } from './RequestAccess.tsx'
import { ScreenHeader } from '../nodes/NodeHeading.tsx'
import { PRIMARY } from '../../ui/buttonLook.ts'
import { useApi } from '../nodes/queries.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'

type Props = { id: Id; name?: string; linkKey?: string }

export function LockedItem({ id, name, linkKey }: Props) {
  const api = useApi()
  const text = useText()
  const { data, error, reload } = useLoaded(
    useCallback(async () => ({ request: await api.latestRequest(id) }), [api, id]),
  )
  if (!data && !error) return <Placeholder message={text('loading')} />
  const request = data?.request
  // Without a link's key the server gives no stub, but an earlier request remembers the name.
  const title = name ?? request?.nodeName ?? text('lockedItem')
  return (
    <>
      <ScreenHeader title={title}>
        <LockMark />
      </ScreenHeader>
      <Placeholder message={text('lockedIntro')}>
        <RequestAccess
          item={{ id, name: title }}
          linkKey={linkKey}
          pending={request?.status === 'pending' ? request : undefined}
          look={PRIMARY}
          onAsked={reload}
        />
      </Placeholder>
    </>
  )
}
