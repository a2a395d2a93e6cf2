import { useState } from 'react'

import type { Id, NodeDoc } from '../../../core/types.ts'
import { useGet } from '../../api/index.ts'
import type { LabelledWord } from '../../strings.ts'
import { Button, IN_ROW, Pending, useFormats, useText } from '../../ui/index.ts'

type Entry = { id: Id; action: string; actorName: string | null; createdAt: string }

const PAGE_SIZE = 20

const ACTION_LABELS: Record<string, LabelledWord<'explorerDid'>> = {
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
  const text = useText()
  const format = useFormats()
  const [showsMore, setShowsMore] = useState(false)
  const where = { 'where[node][equals]': node.id, page, limit: PAGE_SIZE }
  const query = useGet<{ docs: Entry[]; hasNextPage: boolean }>(({ collection }) =>
    collection('auditLogs', [], where),
  )
  const { data } = query
  if (!data) return <Pending query={query} />
  if (data.docs.length === 0) return <p>{text('explorerNoActivity')}</p>
  return (
    <>
      <ol className="chancery-details__history">
        {data.docs.map(({ id, action, actorName, createdAt }) => {
          const label = ACTION_LABELS[action]
          return (
            <li key={id}>
              {label ? text(`explorerDid_${label}`) : action}
              <small>{`${actorName ?? text('explorerSystem')} · ${format.time(createdAt)}`}</small>
            </li>
          )
        })}
      </ol>
      {showsMore && <Activity node={node} page={page + 1} />}
      {data.hasNextPage && !showsMore && (
        <div className="chancery-row">
          <Button {...IN_ROW} onClick={() => setShowsMore(true)}>
            {text('explorerShowMore')}
          </Button>
        </div>
      )}
    </>
  )
}
