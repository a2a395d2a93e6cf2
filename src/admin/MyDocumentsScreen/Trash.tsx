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

export function Trash({ onChanged }: { onChanged: () => void }) {
  const text = useText()
  const { dms, get } = useRest()
  const { query, page } = useAddress()
  const words = query.get('q') || undefined
  const address = dms(['me', 'trash'], { search: words, page })
  const loaded = useLoaded(
    useCallback(() => get<Page & { items: NodeDoc[] }>(address), [address, get]),
  )
  if (!loaded.data) return <Pending {...loaded} />

  const { items, hasNextPage } = loaded.data
  const refresh = () => {
    loaded.reload()
    onChanged()
  }
  return (
    <>
      <p className="chancery-rows__facts">{text('mineTrashHint')}</p>
      {items.length > 0 ? (
        <NodeList
          nodes={items}
          actionsFor={(node) => <TrashActions node={node} onDone={refresh} />}
        />
      ) : (
        <Placeholder message={text(words ? 'mineNoMatch' : 'mineEmpty_trash')} />
      )}
      <Pager hasNextPage={hasNextPage} />
    </>
  )
}
