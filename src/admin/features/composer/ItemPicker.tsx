import { useCallback, useState } from 'react'

import type { Id, NodeDoc } from '../../../core/types.ts'
import { Problem } from '../../ui/Remarks.tsx'
import type { Query } from '../../api/http.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'
import { Lookup } from '../../ui/Lookup.tsx'
import { useLiveAnswer } from './useLiveAnswer.ts'

/** Offers the items whose readers the user may write to. */
export function ItemPicker({ node, onChange }: { node: Id | null; onChange: (node: Id) => void }) {
  const text = useText()
  const { collection, get } = useRest()
  const [words, setWords] = useState('')

  const find = useCallback(
    async (query: Query) => {
      const { docs } = await get<{ docs: NodeDoc[] }>(collection('nodes', [], query))
      return docs
        .filter(({ abilities }) => abilities.share)
        .map(({ id, name, kind }) => ({ value: id, label: `${name} (${text(`kind_${kind}`)})` }))
    },
    [collection, get, text],
  )
  const found = useLiveAnswer(find, {
    'where[name][like]': words || undefined,
    sort: 'name',
    limit: 50,
  })
  const chosen = useLoaded(
    useCallback(
      async () => (node === null ? [] : find({ 'where[id][equals]': node })),
      [find, node],
    ),
  )

  return (
    <>
      <Lookup
        label={text('composeItem')}
        hint={text('composeItemHint')}
        required
        options={found.data ?? []}
        value={chosen.data?.[0]}
        onSearch={setWords}
        onChange={({ value }) => onChange(value)}
      />
      <Problem message={(found.error ?? chosen.error)?.message} />
    </>
  )
}
