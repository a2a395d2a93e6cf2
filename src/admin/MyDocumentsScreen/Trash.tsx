import { useCallback } from 'react'

import type { NodeDoc, Page } from '../../core/types.ts'
import { NodeList } from '../NodeList/index.tsx'
import { Pager } from '../Pager/index.tsx'
import { Pending } from '../Pending/index.tsx'
import { Placeholder } from '../Placeholder/index.tsx'
import { useAddress } from '../shared/useAddress.ts'
import { useLoaded } from '../shared/useLoaded.ts'
import { useRest } from '../shared/useRest.ts'
import { useText } from '../shared/useText.ts'
import { TrashActions } from './TrashActions.tsx'

const PAGE_SIZE = 100

/** What went to the trash inside a folder comes back with that folder, so it needs no row. */
const outermost = (nodes: NodeDoc[]) =>
  nodes.filter(
    ({ parent, deletedAt }) =>
      !nodes.some((other) => other.id === parent && other.deletedAt === deletedAt),
  )

export function Trash({ onChanged }: { onChanged: () => void }) {
  const text = useText()
  const { collection, get } = useRest()
  const { query, page } = useAddress()
  const words = query.get('q') || undefined
  const address = collection('nodes', [], {
    trash: true,
    'where[deletedAt][exists]': true,
    'where[name][like]': words,
    'select[content]': false,
    'select[contentHtml]': false,
    'select[draftContent]': false,
    joins: false,
    sort: '-deletedAt,createdAt',
    limit: PAGE_SIZE,
    page,
  })
  const loaded = useLoaded(
    useCallback(() => get<Page & { docs: NodeDoc[] }>(address), [address, get]),
  )
  if (!loaded.data) return <Pending {...loaded} />

  const { docs, hasNextPage } = loaded.data
  const refresh = () => {
    loaded.reload()
    onChanged()
  }
  return (
    <>
      <p className="chancery-rows__facts">{text('mineTrashHint')}</p>
      {docs.length > 0 ? (
        <NodeList
          nodes={outermost(docs)}
          actionsFor={(node) => <TrashActions node={node} onDone={refresh} />}
        />
      ) : (
        <Placeholder message={text(words ? 'mineNoMatch' : 'mineEmpty_trash')} />
      )}
      <Pager hasNextPage={hasNextPage} />
    </>
  )
}
