import { useCallback } from 'react'

import type { Id } from '../../core/types.ts'
import { LockMark } from '../Marks/index.tsx'
import { Placeholder } from '../Placeholder/index.tsx'
import { RequestAccess } from '../RequestAccess/index.tsx'
import { ScreenHeader } from '../ScreenHeader/index.tsx'
import { PRIMARY } from '../shared/buttonLook.ts'
import { useApi } from '../shared/useApi.ts'
import { useLoaded } from '../shared/useLoaded.ts'
import { useText } from '../shared/useText.ts'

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
