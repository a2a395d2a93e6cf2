import './NoteChanges.css'

import { useCallback, useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { Choice } from '../../ui/Choice.tsx'
import { LineDiff, type Run } from '../../ui/LineDiff.tsx'
import { Pending } from '../../ui/Pending.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'

type Props = { note: Id; latest: number; shown: number }

/** Compares two versions of a note: at first the one on show and the one before it. */
export function NoteChanges({ note, latest, shown }: Props) {
  const { dms, get } = useRest()
  const text = useText()
  const [from, setFrom] = useState(String(Math.max(shown - 1, 1)))
  const [to, setTo] = useState(String(Math.max(shown, 2)))
  const { data, error, reload } = useLoaded(
    useCallback(
      () => get<{ changes: Run[] }>(dms(['documents', note, 'diff'], { from, to })),
      [dms, from, get, note, to],
    ),
  )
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
      {error ? (
        <Pending error={error} reload={reload} />
      ) : data?.changes.some(({ type }) => type !== 'same') ? (
        <LineDiff runs={data.changes} />
      ) : (
        <Placeholder message={text(data ? 'noteNoDifferences' : 'loading')} />
      )}
    </>
  )
}
