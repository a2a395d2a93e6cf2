import { Link, useAuth } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { AccessRequestDoc, Page } from '../../../core/types.ts'
import { Card } from '../../ui/Card.tsx'
import { useRecords } from '../directory/useRecords.ts'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { useLinks } from '../../api/useLinks.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'

type Request = Pick<AccessRequestDoc, 'id' | 'nodeName' | 'requestedLevel'> & {
  user: AccessRequestDoc['id']
}

/** A member reads only their own requests and those they can decide, so the rest wait on them. */
export function Waiting({ limit }: { limit: number }) {
  const text = useText()
  const { collection, get } = useRest()
  const href = useLinks().view('requests')
  const address = collection('requests', [], {
    'where[status][equals]': 'pending',
    'where[user][not_equals]': useAuth().user?.id,
    sort: 'createdAt',
    limit,
  })
  const loaded = useLoaded(
    useCallback(() => get<Page & { docs: Request[] }>(address), [address, get]),
  )
  const { docs = [], totalDocs = 0 } = loaded.data ?? {}
  const { nameOf } = useRecords('users', { ids: docs.map(({ user }) => String(user)) })
  return (
    <Card
      title={text('homeWaiting')}
      more={totalDocs > 0 ? { label: text('homeDecide', { count: totalDocs }), href } : undefined}
    >
      {!loaded.data ? (
        <Pending {...loaded} />
      ) : docs.length === 0 ? (
        <Placeholder message={text('homeNothingWaits')} />
      ) : (
        <ul className="chancery-rows">
          {docs.map(({ id, nodeName, user, requestedLevel }) => (
            <li key={id}>
              <div className="chancery-rows__main">
                <Link className="chancery-rows__name" href={href} prefetch={false}>
                  {nodeName}
                </Link>
                <span className="chancery-rows__facts">
                  {text('homeAsks', {
                    person: nameOf(String(user)),
                    level: text(`level_${requestedLevel}`),
                  })}
                </span>
              </div>
            </li>
          ))}
        </ul>
      )}
    </Card>
  )
}
