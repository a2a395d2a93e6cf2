import { Button } from '@payloadcms/ui'
import { useCallback, useState } from 'react'

import type { LabelledWord } from '../../../core/translations.ts'
import type { Id, NodeDoc } from '../../../core/types.ts'
import { Pending } from '../../ui/Pending.tsx'
import { IN_ROW } from '../../ui/buttonLook.ts'
import { useFormats } from '../../ui/useFormats.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'

type Entry = { id: Id; action: string; actorName: string | null; createdAt: string }

const PAGE_SIZE = 20

const DEEDS: Record<string, LabelledWord<'explorerDid'>> = {
  'node.create': 'created',
  'node.upload': 'uploaded',
  'node.update': 'changed',
  'node.move': 'moved',
  'node.trash': 'trashed',
  'node.restore': 'restored',
  'node.view': 'opened',
  'node.preview': 'previewed',
  'node.download': 'downloaded',
  'node.print': 'printed',
  'access.denied': 'denied',
  'permission.grant': 'shared',
  'permission.update': 'reshared',
  'permission.revoke': 'revoked',
  'request.create': 'asked',
  'request.approve': 'approved',
  'request.reject': 'rejected',
  'request.cancel': 'withdrew',
  'link.create': 'linked',
  'link.revoke': 'unlinked',
  'link.view': 'visited',
  'acknowledgement.request': 'askedReaders',
  'acknowledgement.confirm': 'confirmed',
  'acknowledgement.remind': 'reminded',
  'acknowledgement.renew': 'askedAgain',
  'acknowledgement.close': 'stoppedAsking',
  'acknowledgement.export': 'exportedConfirmations',
  'evidence.export': 'exportedEvidence',
}

/** One page of the item's audit entries, and on request the pages after it. */
export function Activity({ node, page = 1 }: { node: NodeDoc; page?: number }) {
  const { collection, get } = useRest()
  const text = useText()
  const format = useFormats()
  const [showsMore, setShowsMore] = useState(false)
  const address = collection('auditLogs', [], {
    'where[node][equals]': node.id,
    page,
    limit: PAGE_SIZE,
  })
  const { data, error, reload } = useLoaded(
    useCallback(() => get<{ docs: Entry[]; hasNextPage: boolean }>(address), [address, get]),
  )
  if (!data) return <Pending error={error} reload={reload} />
  if (data.docs.length === 0) return <p>{text('explorerNoActivity')}</p>
  return (
    <>
      <ol className="chancery-details__history">
        {data.docs.map(({ id, action, actorName, createdAt }) => {
          const deed = DEEDS[action]
          return (
            <li key={id}>
              {deed ? text(`explorerDid_${deed}`) : action}
              <small>{`${actorName ?? text('explorerSystem')} · ${format.time(createdAt)}`}</small>
            </li>
          )
        })}
      </ol>
      {showsMore && <Activity node={node} page={page + 1} />}
      {data.hasNextPage && !showsMore && (
        <div className="chancery-details__controls">
          <Button {...IN_ROW} margin={false} onClick={() => setShowsMore(true)}>
            {text('explorerShowMore')}
          </Button>
        </div>
      )}
    </>
  )
}
