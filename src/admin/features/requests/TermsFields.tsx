import type { Duration, RequestableLevel } from '../../../core/vocabulary.ts'
import { Choice, useText } from '../../ui/index.ts'
import type { Terms } from './queries.ts'

type Props = {
  levels: readonly RequestableLevel[]
  durations: readonly Duration[]
  terms: Terms
  onChange: (terms: Terms) => void
}

export function TermsFields({ levels, durations, terms, onChange }: Props) {
  const text = useText()
  return (
    <>
      <Choice
        label={text('level')}
        hint={text(`levelHint_${terms.level}`)}
        values={levels}
        labelOf={(level) => text(`level_${level}`)}
        value={terms.level}
        onChange={(level) => onChange({ ...terms, level })}
      />
      <Choice
        label={text('duration')}
        values={durations}
        labelOf={(duration) => text(`duration_${duration}`)}
        value={terms.duration}
        onChange={(duration) => onChange({ ...terms, duration })}
      />
    </>
  )
}
