import { TextareaInput } from '@payloadcms/ui'
import { useState } from 'react'

import { DURATIONS, REQUESTABLE_LEVELS } from '../../../core/vocabulary.ts'
import { DialogForm } from '../../ui/DialogForm.tsx'
import { usePanel } from '../../shell/PanelProvider.tsx'
import { type Terms, useApi, type Verb } from '../nodes/queries.ts'
import { useText } from '../../ui/useText.ts'
import { TermsFields } from './TermsFields.tsx'
import type { SavedRequest } from './types.ts'

type Props = {
  request: SavedRequest
  verb: Verb
  submitLabel: string
  onSent: () => void
  close: () => void
}

export function AnswerForm({ request, verb, ...dialog }: Props) {
  const api = useApi()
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
      send={() => api.answer(id, verb, { responseNote, ...(verb === 'approve' && terms) })}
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
        <TextareaInput
          path="chanceryNote"
          label={text('responseNote')}
          required={verb === 'reject'}
          rows={3}
          value={note}
          onChange={({ target }) => setNote(target.value)}
        />
      )}
    </DialogForm>
  )
}
