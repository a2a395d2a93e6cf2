import { useState } from 'react'

import { DURATIONS, REQUESTABLE_LEVELS } from '../../../core/vocabulary.ts'
import { useDms, usePanel } from '../../api/index.ts'
import { DialogForm, Lines, useText } from '../../ui/index.ts'
import type { SavedRequest, Terms, Verb } from './queries.ts'
import { TermsFields } from './TermsFields.tsx'

type Props = {
  request: SavedRequest
  verb: Verb
  submitLabel: string
  done: string
  onSent?: () => void
  close: () => void
}

export function AnswerForm({ request, verb, ...dialog }: Props) {
  const dms = useDms()
  const text = useText()
  const { id, requestedLevel, duration } = request
  const { abilityTable } = usePanel()
  const levels = REQUESTABLE_LEVELS.filter((level) =>
    abilityTable[level].every((ability) => abilityTable[requestedLevel].includes(ability)),
  )
  const [terms, setTerms] = useState<Terms>({ level: requestedLevel, duration })
  const [note, setNote] = useState('')
  const responseNote = note.trim() || undefined
  return (
    <DialogForm
      {...dialog}
      missing={verb === 'reject' && !responseNote && text('responseNote')}
      send={() => dms[`${verb}Request`]({ id, responseNote, ...(verb === 'approve' && terms) })}
    >
      {verb === 'approve' && (
        <TermsFields
          levels={levels}
          durations={DURATIONS.slice(0, DURATIONS.indexOf(duration) + 1)}
          terms={terms}
          onChange={setTerms}
        />
      )}
      {verb !== 'cancel' && (
        <Lines
          label={text('responseNote')}
          required={verb === 'reject'}
          rows={3}
          value={note}
          onChange={setNote}
        />
      )}
    </DialogForm>
  )
}
