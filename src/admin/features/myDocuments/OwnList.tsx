import { Pager, Pending, Placeholder, useAddress, useText } from '../../ui/index.ts'
import { NodeList } from '../nodes/index.ts'
import { type List, useOwnList } from './queries.ts'

export function OwnList({ list }: { list: List }) {
  const text = useText()
  const { query, page } = useAddress()
  const words = query.get('q') ?? ''
  const loaded = useOwnList(list, words, page)
  if (!loaded.data) return <Pending query={loaded} />
  const { items, hasNextPage } = loaded.data
  return (
    <>
      {items.length > 0 ? (
        <NodeList nodes={items} />
      ) : (
        <Placeholder message={text(words ? 'mineNoMatch' : `mineEmpty_${list}`)} />
      )}
      <Pager hasNextPage={hasNextPage} />
    </>
  )
}
