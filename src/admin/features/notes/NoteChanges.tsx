import './NoteChanges.css'

import { useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { useDmsQuery } from '../../api/index.ts'
import { Choice, LineDiff, useText, WhenListed } from '../../ui/index.ts'

type Props = { note: Id; latest: number; shown: number }

/** Compares two versions of a note: at first the one on show and the one before it. */
export function NoteChanges({ note, latest, shown }: Props) {
  const text = useText()
  const [from, setFrom] = useState(String(Math.max(shown - 1, 1)))
  const [to, setTo] = useState(String(Math.max(shown, 2)))
  const query = useDmsQuery('diff', { id: note, from, to })
  const runs = query.data?.changes ?? []
  const differences = runs.filter(({ type }) => type !== 'same')
  const versions = {
    values: Array.from({ length: latest }, (_, at) => String(latest - at)),
    labelOf: String,
  }

  return (
    <>
      <div className="chancery-note-changes">
        <Choice label={text('noteFrom')} {...versions} value={from} onChange={setFrom} />
        <Choice label={text('noteTo')} {...versions} value={to} onChange={setTo} />
      </div>
      <WhenListed query={query} list={differences} whenEmpty={text('noteNoDifferences')}>
        <LineDiff runs={runs} />
      </WhenListed>
    </>
  )
}
