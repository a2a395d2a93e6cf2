import { useDmsQuery } from '../../api/index.ts'
import { Hint, Pager, Pending, Placeholder, useAddress, useText } from '../../ui/index.ts'
import { NodeList } from '../nodes/index.ts'
import { TrashActions } from './TrashActions.tsx'

export function Trash() {
  const text = useText()
  const { query, page } = useAddress()
  const words = query.get('q') || undefined
  const loaded = useDmsQuery('trashed', { search: words, page })
  if (!loaded.data) return <Pending query={loaded} />

  const { items, hasNextPage } = loaded.data
  return (
    <>
      <Hint>{text('mineTrashHint')}</Hint>
      {items.length > 0 ? (
        <NodeList nodes={items} actionsFor={(node) => <TrashActions node={node} />} />
      ) : (
        <Placeholder message={text(words ? 'mineNoMatch' : 'mineEmpty_trash')} />
      )}
      <Pager hasNextPage={hasNextPage} />
    </>
  )
}
