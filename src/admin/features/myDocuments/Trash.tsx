import { useCallback } from 'react'

import type { NodeDoc, Page } from '../../../core/types.ts'
import { NodeList } from '../nodes/NodeList.tsx'
import { Pager } from '../../ui/Pager.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { useAddress } from '../../ui/useAddress.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'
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
