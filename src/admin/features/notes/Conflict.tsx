import { diffLines } from 'diff'
import { useDeferredValue, useMemo } from 'react'

import { Button, LineDiff, type Run, SECONDARY, useText } from '../../ui/index.ts'

const TIME_TO_ALIGN_MS = 200

function compare(theirs: string, mine: string): Run[] {
  const parts = diffLines(theirs, mine, { timeout: TIME_TO_ALIGN_MS, ignoreNewlineAtEof: true })
  return (
    parts?.map(({ added, removed, value }) => ({
      type: added ? 'added' : removed ? 'removed' : 'same',
      text: value,
    })) ?? [
      { type: 'removed', text: theirs },
      { type: 'added', text: mine },
    ]
  )
}

type Props = { mine: string; theirs: string; onKeepMine: () => void; onTakeTheirs: () => void }

export function Conflict({ mine, theirs, onKeepMine, onTakeTheirs }: Props) {
  const text = useText()
  const typed = useDeferredValue(mine)
  const runs = useMemo(() => compare(theirs, typed), [theirs, typed])
  return (
    <div className="chancery-note__conflict">
      <strong role="alert">{text('noteConflict')}</strong>
      <p>{text('noteConflictHint')}</p>
      <LineDiff runs={runs} />
      <div className="chancery-row">
        <Button {...SECONDARY} onClick={onKeepMine}>
          {text('noteKeepMine')}
        </Button>
        <Button {...SECONDARY} onClick={onTakeTheirs}>
          {text('noteTakeTheirs')}
        </Button>
      </div>
    </div>
  )
}
