import { useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { Lookup, Problem, useSettled, useText } from '../../ui/index.ts'
import { useNodeOptions } from './queries.ts'

/** Offers the items whose readers the user may write to. */
export function NodePicker({ node, onChange }: { node: Id | null; onChange: (node: Id) => void }) {
  const text = useText()
  const [words, setWords] = useState('')

  const like = useSettled(words) || undefined
  const found = useNodeOptions({ 'where[name][like]': like, sort: 'name', limit: 50 })
  const chosen = useNodeOptions(node === null ? undefined : { 'where[id][equals]': node })

  return (
    <>
      <Lookup
        label={text('composeItem')}
        hint={text('composeItemHint')}
        required
        options={found.options}
        value={chosen.options.find(({ value }) => value === node)}
        onSearch={setWords}
        onChange={({ value }) => onChange(value)}
      />
      <Problem message={(found.error ?? chosen.error)?.message} />
    </>
  )
}
